package lore.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lore.core.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenCommandTest {
    private static final String HEADER = "id,species,lat,lon,countryCode\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Results screen(String csv, Object... flags) throws IOException {
        Lore.succeed(
                "screen",
                "--occurrences-file",
                file("in.csv", csv),
                "--output-dir",
                folder.resolve("out"),
                List.of(flags));
        return new Results(folder.resolve("out"));
    }

    private static String square(String properties, double west, double south, double size) {
        return Text.format(
                "{\"type\":\"Feature\",\"properties\":{%s},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[%2$s,%3$s],[%4$s,%3$s],[%4$s,%5$s],[%2$s,%5$s],[%2$s,%3$s]]]}}",
                properties, west, south, west + size, south + size);
    }

    private static String layer(String... features) {
        return "{\"type\":\"FeatureCollection\",\"features\":[" + String.join(",", features) + "]}";
    }

    @Test
    void eachFaultGoesToItsFileAndTheRowsAddUp() throws IOException {
        Results out = screen("""
                id,species,lat,lon,countryCode,issue,occurrenceStatus,establishmentMeans,positional_accuracy,date,trap
                good,Aus bus,45.5,-93.25,US,COORDINATE_ROUNDED,PRESENT,native,30,2020-04-30,=A1
                namibia,Bus bus,-20.5,16.5,NA,,,,,,
                nocountry,Cus bus,-20.5,16.5,,,,,,,
                blank,Dus bus,,-93,US,,,,,,
                offglobe,Eus bus,-93.25,45.5,US,,,,,,
                zero,Fus bus,0,0,,,,,,,
                equal,Gus bus,12.5,12.5,NG,,,,,,
                iso,Hus bus,45.5,-93.25,XY,,,,,,
                issue,Ius bus,45.5,-93.25,US,A;COUNTRY_COORDINATE_MISMATCH,,,,,
                flipped,Jus bus,45.5,93.25,US,,,,,,
                sea,Kus bus,30,-40,,,,,,,
                centre,Lus bus,46.2276,2.2137,FR,,,,301,,
                capital,Mus bus,48.86,2.35,FR,,,,,,
                gbif,Nus bus,55.702,12.559,DK,,,,,,
                garden,Ous bus,45.5,-93.25,US,,,MANAGED,,,
                absent,Pus bus,45.5,-93.25,US,,ABSENT,,,,
                again,Aus bus,45.5,-93.25,US,,,,9999,2020-04-31,
                broken,Aus bus,45,5,-93,25,US,,,,,,
                """);
        Map<String, String> expected = Map.of(
                "clean_table.csv", "good namibia nocountry again",
                "discarded_coordinates.csv", "blank offglobe zero equal centre capital gbif",
                "discarded_iso2.csv", "iso",
                "discarded_geospatialIssues.csv", "issue",
                "discarded_polygon.csv", "flipped sea",
                "discarded_raster.csv", "",
                "no_establishment_means.csv", "garden",
                "discarded_other.csv", "absent");
        expected.forEach((file, ids) -> assertThat(String.join(" ", out.cells(file, "occurrenceID")))
                .as(file)
                .isEqualTo(ids));
        assertThat(out.cells("discarded_unreadable.csv", "source_line")).containsExactly("19");
        assertThat(out.table("mapping_dwc.csv").size()).isEqualTo(17);
        assertThat(out.cells("clean_table.csv", "trap").get(0)).isEqualTo("'=A1");
        assertThat(out.cells("clean_table.csv", "flags"))
                .containsExactly("", "", "", "duplicate | default_uncertainty | impossible_date");
        assertThat(out.cells("discarded_coordinates.csv", "flags"))
                .endsWith("country_centroid | default_uncertainty", "capital", "capital | gbif_address");
        assertThat(out.cells("flags.csv", "outside_country")).startsWith("pass", "pass", "");
        assertThat(out.cells("flags.csv", "coordinate_hint").stream().filter(hint -> !hint.isEmpty()))
                .containsExactly(
                        "swap latitude and longitude: 45.5, -93.25", "flip the sign of the longitude: 45.5, -93.25");
        assertThat(out.folder().resolve("execution_log"))
                .content()
                .contains("17 records: 4 clean, 13 discarded", "lat is decimalLatitude");
        try (java.util.zip.ZipFile zip =
                new java.util.zip.ZipFile(out.folder().resolve("all_files.zip").toFile())) {
            assertThat(zip.size()).isEqualTo(out.folder().toFile().list().length - 1);
            assertThat(zip.getInputStream(zip.getEntry("flags.csv")))
                    .hasBinaryContent(Files.readAllBytes(out.folder().resolve("flags.csv")));
        }
    }

    @Test
    void checksCanBeLeftOutSoftenedOrHardened() throws IOException {
        String csv = HEADER
                + "paris,Aus bus,48.86,2.35,FR\nsea,Bus bus,30,-40,\none,Cus bus,45.5,-93,US\ntwo,Cus bus,45.5,-93,US\n";
        Results out = screen(csv, "--skip-checks", "sea", "--flag-only", "capital", "--discard", "duplicate");
        assertThat(out.cells("clean_table.csv", "flags")).containsExactly("capital", "", "");
        assertThat(out.cells("discarded_other.csv", "occurrenceID")).containsExactly("two");
        assertThat(screen(csv, "--checks", "sea,outside_country")
                        .table("flags.csv")
                        .names())
                .contains("sea")
                .doesNotContain("capital");
        assertThat(Lore.refusal("screen", "--checks", "ocean")).contains("must be one of", "outside-country");
    }

    @Test
    void nineCleanRecordsRaiseNoFlagEvenWithNoTolerance() throws IOException {
        String rows = IntStream.range(0, 9)
                .mapToObj(i -> i + ",Aus bus,44." + i + ",-93." + (i * 7 % 10) + ",US\n")
                .collect(joining());
        Results out = screen(HEADER + rows, "--coast-km", 0, "--capital-km", 0, "--centroid-km", 0);
        assertThat(out.cells("clean_table.csv", "flags")).hasSize(9).containsOnly("");
        assertThat(out.cells("flags.csv", "outlier")).containsOnly("pass");
    }

    @Test
    void resultsKeepStepWithRowsThatShareAPlace() throws IOException {
        Results out = screen(
                HEADER + "a,Aus bus,30,-40,\nb,Aus bus,45,-93,\nc,Aus bus,30,-40,\nd,Aus bus,,,\ne,Aus bus,46,-93,\n");
        assertThat(out.cells("flags.csv", "occurrenceID")).containsExactly("a", "b", "c", "d", "e");
        assertThat(out.cells("flags.csv", "sea")).containsExactly("fail", "pass", "fail", "", "pass");
    }

    /** A tenth of a degree east is 7.3 km here. */
    @Test
    void franceIsFoundThoughItsCodeIsMinus99AndItsCoastHasATolerance() throws IOException {
        Path countries = file("countries.geojson", layer(square("\"ISO_A2\":\"-99\",\"ADMIN\":\"France\"", 1, 47, 3)));
        String csv = "species,lat,lon,country\nAus bus,48.86,2.35,FR\nAus bus,49,4.1,França\nAus bus,49,4.2,FRA\n";
        assertThat(screen(csv, "--countries-file", countries).cells("flags.csv", "outside_country"))
                .containsExactly("pass", "pass", "fail");
        assertThat(screen(csv, "--countries-file", countries, "--coast-km", 0).cells("flags.csv", "outside_country"))
                .containsExactly("pass", "fail", "fail");
    }

    @Test
    void territoriesAndSeaCreaturesAreNotStrays() throws IOException {
        String whales = IntStream.range(0, 5)
                .mapToObj(i -> "w,Balaena bus,36." + i + ",-124,US\n")
                .collect(joining());
        Results out = screen(HEADER
                + "a,Aus bus,4.2,-53,GF\nb,Bus bus,-21.1,55.5,RE\nc,Cus bus,78.2,16.5,SJ\nd,Dus bus,-16.8,179.9,FJ\n"
                + whales);
        assertThat(out.cells("clean_table.csv", "flags")).hasSize(9).containsOnly("");
    }

    @Test
    void aRecordMustLieOnAValidCellOfSomeMask() throws IOException {
        file("mask.hdr", "NROWS 1\nNCOLS 3\nNBITS 8\nULXMAP -94.5\nULYMAP 45.5\nXDIM 1\nYDIM 1\nNODATA 255\n");
        Path bil = Files.write(folder.resolve("mask.bil"), new byte[] {7, 0, (byte) 255});
        Path other = file("other.asc", "ncols 2\nnrows 1\nxllcorner -92\nyllcorner 45\ncellsize 1\n0.25 0.5\n");
        String csv = HEADER
                + IntStream.of(94, 93, 92, 91, 89)
                        .mapToObj(west -> west + ",Aus bus,45.5,-" + west + ".5,US\n")
                        .collect(joining());
        Results out = screen(csv, "--mask-file", bil, other);
        assertThat(out.cells("discarded_raster.csv", "occurrenceID")).containsExactly("93", "92", "89");
        assertThat(out.cells("cells_proba_raster.csv", "mask.bil")).containsExactly("7", "0", "", "", "");
        assertThat(out.cells("cells_proba_raster.csv", "other.asc")).containsExactly("", "", "", "0.25", "");
        assertThat(screen(csv, "--mask-file", bil, "--mask-keeps-zero").cells("clean_table.csv", "occurrenceID"))
                .containsExactly("94", "93");
    }

    @Test
    void tdwgUnitsAreDownloadedOnceThenFilledInAndChecked() throws IOException {
        String units =
                layer(square("\"Level4_cod\":\"MIN-OO\"", -96, 44, 4), square("\"Level4_cod\":\"WIS-OO\"", -92, 44, 4));
        String csv = "species,lat,lon,tdwg\nAus bus,45,-94,\nAus bus,45,-90,WIS\nAus bus,45.1,-90,MIN-OO\n";
        try (DataServer server = new DataServer()) {
            server.route("/level4.geojson", DataServer.answer(200, units));
            Object[] flags = {"--tdwg", "--tdwg-url", server.address(), "--reference-dir", folder.resolve("reference")};
            screen(csv, flags);
            Results out = screen(csv, flags);
            assertThat(server.requests).hasSize(1);
            assertThat(out.cells("clean_table.csv", "tdwgLevel4")).containsExactly("MIN-OO", "WIS");
            assertThat(out.cells("discarded_polygon.csv", "flags")).containsExactly("outside_tdwg");
        }
    }

    @Test
    void onlyTheEstablishmentMeansAskedForAreKeptAndUnmatchedNamesAreListed() throws IOException {
        Results out = screen(
                "species,lat,lon,establishmentMeans\nAus bus,45,-93,NATIVE\nAus cus,46,-93,\nAus bus,47,-93,introduced\n",
                "--establishment-means",
                "native",
                "unknown",
                "--checklist",
                file("list.csv", "name,acceptedName\nAus bus,Dus bus\n"));
        assertThat(out.cells("no_establishment_means.csv", "establishmentMeans"))
                .containsExactly("introduced");
        assertThat(out.cells("clean_table.csv", "accepted_name")).containsExactly("Dus bus", "");
        assertThat(out.cells("no_reconciliation.csv", "scientificName")).containsExactly("Aus cus");
    }
}
