package lore.core.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest {
    private static final String CLEAN =
            "id,species,lat,lon,locality\n1,Aus bus,45.5,-93.25,São João\n2,Aus cus,46,-94,\n";

    private static TableFile read(byte[] bytes) throws IOException {
        return new DelimitedText("a.csv", new ByteArrayInputStream(bytes), null).read();
    }

    private static TableFile read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static List<String> cells(TableFile file, String column) {
        return IntStream.range(0, file.table().size())
                .mapToObj(file.table().text(column)::text)
                .toList();
    }

    @Test
    void aLongFileKeepsEveryCellInItsRow() throws IOException {
        List<String> ids =
                IntStream.range(0, 90_000).mapToObj(Integer::toString).toList();
        List<String> places = ids.stream()
                .map(id ->
                        id.endsWith("7") ? "" : id.equals("500") ? "x".repeat(700_000) : "site " + id.hashCode() % 999)
                .toList();

        TableFile file = read(IntStream.range(0, ids.size())
                .mapToObj(row -> ids.get(row) + ",Aus bus," + places.get(row) + "\n")
                .collect(Collectors.joining("", "id,species,locality\n", "")));

        assertThat(cells(file, "id").equals(ids)).isTrue();
        assertThat(cells(file, "locality").equals(places)).isTrue();
        assertThat(file.table().text("locality").codeCount())
                .isEqualTo(Set.copyOf(places).size());
    }

    static Stream<byte[]> savedOtherwise() {
        Stream<byte[]> encodings = Stream.of("windows-1252", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32")
                .map(name -> (name.equals("UTF-32") ? "\uFEFF" + CLEAN : CLEAN).getBytes(Charset.forName(name)));
        Stream<String> layouts = Stream.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.strip(),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Survey of 2020, by plot\n\n" + CLEAN,
                "Survey of 2020,,,,\n,,,,\n" + CLEAN + ",,,,\n",
                CLEAN.replace("\n", "\n\n"),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replace("\n2", "\nid,species,lat,lon,locality\n2"),
                CLEAN + "\u001a");
        return Stream.concat(encodings, layouts.map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("savedOtherwise")
    void readsAsTheCleanFileDoes(byte[] bytes) throws IOException {
        TableFile file = read(bytes);
        assertThat(file.table().names()).containsExactly("id", "species", "lat", "lon", "locality");
        assertThat(cells(file, "id")).containsExactly("1", "2");
        assertThat(cells(file, "locality")).containsExactly("São João", "");
        assertThat(file.badRows()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(chars = {'\t', ','})
    void aStrayQuoteSwallowsNothing(char delimiter) throws IOException {
        TableFile file = read(
                "id,locality,lat\n1,\"Big Creek,45\n2,Pond,46\n3,12\" pipe,47\n4,Mill\",48\n".replace(',', delimiter));
        assertThat(cells(file, "locality")).containsExactly("\"Big Creek", "Pond", "12\" pipe", "Mill\"");
    }

    @Test
    void aStrayByteSpoilsNoOtherLetter() throws IOException {
        byte[] bytes = "id,locality\n1,São João ?\n".getBytes(UTF_8);
        bytes[bytes.length - 2] = (byte) 0x96;
        TableFile file = read(bytes);
        assertThat(cells(file, "locality")).containsExactly("São João –");
        assertThat(file.warnings()).singleElement().asString().contains("line 2", "--encoding");
    }

    @Test
    void quotedCellsHoldDelimitersQuotesAndLines() throws IOException {
        TableFile file = read("id,locality,lat\n1,\"Camp \"\"A\"\", north\nside\",45\n2,Pond,46\n");
        assertThat(cells(file, "locality")).containsExactly("Camp \"A\", north\nside", "Pond");
        assertThat(file.lines()).containsExactly(2, 4);
    }

    @Test
    void aBadRowCostsOnlyItself() throws IOException {
        TableFile file = read(CLEAN + "3,Aus bus,45,5,-93,25,Pond\n4,Aus bus,45,-93,\n5,Aus bus,-93,Pond\n");
        assertThat(cells(file, "id")).containsExactly("1", "2", "4");
        assertThat(file.badRows()).extracting(TableFile.BadRow::line).containsExactly(4, 6);
        assertThat(file.warnings().get(0)).contains("a.csv, line 4", "7 cells where the header has 5");
    }

    @Test
    void aListOfNamesIsOneColumnWhateverItsCommas() throws IOException {
        assertThat(cells(read("scientificName\nAus bus L., 1758\nAus cus (Sm., 1800)\n"), "scientificName"))
                .containsExactly("Aus bus L., 1758", "Aus cus (Sm., 1800)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Mice of Iowa\n\nspecies\nAus bus\n",
                "# Exported 2020\n# By hand\nspecies\nAus bus\n",
                "Details,Values\ntaxon,count\nAus bus,1\n",
                "latin,level\nAus bus,species\n"
            })
    void aListOfNamesIsFoundBelowItsTitle(String text) throws IOException {
        TableFile file = read(text);
        assertThat(cells(file, file.table().names().get(0))).containsExactly("Aus bus");
    }

    @Test
    void anOverlongCellCostsItsRow() throws IOException {
        TableFile file = read(CLEAN + "3,Aus bus,45,-93," + "x".repeat(InputLimits.CELL_BYTES + 1) + "\n");
        assertThat(cells(file, "id")).containsExactly("1", "2");
        assertThat(file.warnings()).containsExactly("a.csv, line 4 was left out: it has a cell of over 4 MB.");
    }

    @Test
    void refusesWhatIsNoTable() {
        assertThatThrownBy(() -> read("")).hasMessage("a.csv is empty.");
        assertThatThrownBy(() -> read("<!DOCTYPE html><title>403</title>")).hasMessageContaining("a web page");
        assertThatThrownBy(() -> read("a,".repeat(6000) + "\n"))
                .hasMessageContaining("6,001 columns, and the limit is 5,000");
    }
}
