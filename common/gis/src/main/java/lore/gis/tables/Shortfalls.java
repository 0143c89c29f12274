package lore.gis.tables;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Degrees;
import lore.core.input.TableFile;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.table.TextColumn;

/** Says what a file lacks, and how to supply it. */
final class Shortfalls {
    private Shortfalls() {}

    static Optional<String> of(Occurrences.Part part, Occurrences.Need need) {
        TermColumns terms = part.mapping().terms();
        if (need == Occurrences.Need.NAMES) {
            boolean named = Stream.of(Term.SCIENTIFIC_NAME, Term.VERBATIM_SCIENTIFIC_NAME, Term.SPECIES, Term.GENUS)
                    .anyMatch(terms::has);
            return named ? Optional.empty() : Optional.of(noColumn(part.file(), Term.SCIENTIFIC_NAME));
        }
        return Stream.of(Term.LATITUDE, Term.LONGITUDE)
                .filter(term -> !terms.has(term))
                .findFirst()
                .map(term -> noColumn(part.file(), term))
                .or(() -> notDegrees(part));
    }

    private static String noColumn(TableFile file, Term term) {
        String clue = term == Term.LATITUDE
                ? "lat|north"
                : term == Term.LONGITUDE ? "lon|east" : "species|taxon|scientif|binom";
        String likely = file.table().names().stream()
                .filter(name ->
                        Pattern.compile(clue).matcher(CellText.key(name)).find())
                .findFirst()
                .map(name -> ", perhaps --map \"" + name + "=" + term.spelling() + "\"")
                .orElse("");
        return Text.format(
                "%s has no column for %s. Say which it is with --map COLUMN=%s%s. Its columns are %s.",
                file.name(),
                term.spelling(),
                term.spelling(),
                likely,
                Rules.listed(file.table().names()));
    }

    /** When no row at all can be placed, the fault is the file's and not the rows'. */
    private static Optional<String> notDegrees(Occurrences.Part part) {
        if (!Arrays.stream(part.reading().doubles(Reading.LATITUDE)).allMatch(Double::isNaN)) {
            return Optional.empty();
        }
        TextColumn y = part.mapping().terms().cells(part.file().table(), Term.LATITUDE);
        TextColumn x = part.mapping().terms().cells(part.file().table(), Term.LONGITUDE);
        return IntStream.range(0, y.size())
                .filter(row -> !CellText.value(y.text(row)).isEmpty()
                        && !CellText.value(x.text(row)).isEmpty())
                .mapToObj(row -> Text.format(
                        "No record has a usable position: %s has latitude %s and longitude %s. %s",
                        part.file().place(row),
                        CellText.shortened(y.text(row)),
                        CellText.shortened(x.text(row)),
                        Double.isNaN(Degrees.LATITUDE.parse(x.text(row)) + Degrees.LONGITUDE.parse(y.text(row)))
                                ? "If these are projected, give their system with --crs, such as \"UTM 12N\" or EPSG:32612."
                                : "The two columns seem to be swapped; name them with --map."))
                .findFirst();
    }
}
