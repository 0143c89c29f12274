package lore.core.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.core.taxa.TaxonSelection;

/** What must hold for any bytes at all. scripts/fuzz has Jazzer search for bytes that break it. */
public final class ParserFuzzing {
    private ParserFuzzing() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        switch (System.getProperty("lore.fuzz", "")) {
            case "dates" -> date(text);
            case "coordinates" -> coordinate(text);
            case "names" -> name(text);
            case "dialects" -> dialect(bytes);
            default -> throw new IllegalArgumentException("Set lore.fuzz to dates, coordinates, names or dialects");
        }
    }

    static void date(String text) {
        for (DateReader.Order order : List.of(DateReader.orderOf(TextColumn.of(text)), DateReader.Order.DAY_FIRST)) {
            EventDate date = new DateReader(order).read(text);
            require(Float.isNaN(date.dayOfYear()) || (date.dayOfYear() >= 1 && date.dayOfYear() <= 366), "day of year");
            require(new DateReader(order).read(date.iso()).iso().equals(date.iso()), "reads back");
        }
        String[] parts = (text + "||").split("\\|", -1);
        EventDate date = DateReader.read(parts[0], parts[1], parts[2]);
        require((date.status() == EventDate.Status.READ) != date.iso().isEmpty(), "status");
    }

    static void coordinate(String text) {
        for (Degrees axis : Degrees.values()) {
            double degrees = axis.parse(text);
            require(Double.isNaN(degrees) || axis.parse(Text.plain(degrees)) == degrees, "reads back");
        }
        require(!Double.isInfinite(Numbers.column(TextColumn.of(text))[0]), "finite");
    }

    static void name(String text) {
        ScientificName name = ScientificName.parse(text);
        require(name.canonical().matches("([A-Z][A-Za-z. -]*)?"), "letters");
        require(ScientificName.parse(name.binomial()).binomial().equals(name.binomial()), "reads back");
        require(TaxonSelection.of(List.of(text)).matches(text), "selects itself");
    }

    static void dialect(byte[] bytes) {
        try {
            TableFile file = new DelimitedText("a", new ByteArrayInputStream(bytes), null).read();
            require(file.lines().length == file.table().size(), "a line for each row");
            require(
                    IntStream.range(1, file.lines().length).allMatch(i -> file.lines()[i] > file.lines()[i - 1]),
                    "order");
        } catch (BadInputException | IOException refusal) {
            require(!refusal.getMessage().isBlank(), "a reason");
        }
    }

    private static void require(boolean holds, String what) {
        if (!holds) {
            throw new AssertionError(what);
        }
    }
}
