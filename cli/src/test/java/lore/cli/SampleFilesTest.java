package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lore.core.table.Table;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real files, which are not ours to ship. LORE_SAMPLES names their folder. */
@EnabledIfEnvironmentVariable(named = "LORE_SAMPLES", matches = ".+")
class SampleFilesTest {
    private static final String MAPPED = "mapping_dwc.csv";

    @TempDir
    Path folder;

    private static Path sample(String name) {
        return Path.of(System.getenv("LORE_SAMPLES"), name);
    }

    private Results run(String command, Object... flags) {
        Lore.succeed(Stream.concat(Stream.of(command, "--output-dir", folder), Stream.of(flags))
                .toArray());
        return new Results(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "gbif-simple/0000177-250226161807615.csv, 744, Malus",
        "gbif-simple/0009886-250127130748423.zip, 91, Delphinium",
        "dwca/0020991-241024112534372.zip, 107, Vaccinium",
        "inaturalist/observations_export.csv, 47, Calopteryx"
    })
    void downloadsAreReadWhole(String name, int records, String genus) {
        Results out = run("screen", "--occurrences-file", sample(name));
        assertThat(out.cells(MAPPED, "scientificName"))
                .hasSize(records)
                .first()
                .asString()
                .startsWith(genus);
        assertThat(out.cells("flags.csv", "impossible_coordinates"))
                .contains("pass")
                .doesNotContain("fail");
        assertThat(out.cells("flags.csv", "unreadable_date")).contains("pass").doesNotContain("fail");
    }

    @Test
    void bdcsNineInputsMerge() throws IOException {
        try (Stream<Path> inputs = Files.list(sample("bdc/input_files"))) {
            Results out = run(
                    "screen",
                    "--map-table",
                    sample("bdc/DatabaseInfo.csv"),
                    "--occurrences-file",
                    inputs.sorted().toList());
            assertThat(out.table(MAPPED).text("source_file").counts())
                    .hasSize(9)
                    .allSatisfy((file, rows) -> assertThat(rows).isEqualTo(20));
            assertThat(out.cells(MAPPED, "scientificName")).startsWith("Tillandsia tenuifolia");
        }
    }

    @Test
    void thePortalFilesBecomeDarwinCore() {
        Results out = run(
                "screen",
                "--occurrences-file",
                sample("portal/surveys.csv"),
                "--lookup-file",
                sample("portal/species.csv"),
                sample("portal/plot_location.xlsx"),
                "--split-entry",
                "species=and",
                "--recode",
                "species:NA=NE",
                "--join",
                "plot=plot_location.xlsx",
                "species=species.csv:species_id",
                "--crs",
                "UTM 12N");
        assertThat(out.cells(MAPPED, "decimalLongitude")).hasSize(35_550).allMatch(cell -> cell.startsWith("-109.0"));
        // The survey itself leaves 763 rows without a species.
        assertThat(out.table(MAPPED).text("scientificName").counts())
                .containsEntry("", 763)
                .containsEntry("Neotoma albigula", 1252);
        assertThat(out.table("flags.csv").text("impossible_date").counts()).containsEntry("fail", 136);
    }

    /** The one difference: bdc takes the rank marker "ssp." for a sign of doubt. */
    @Test
    void cleanedNamesAgreeWithBdc() {
        Table theirs = TableFiles.read(sample("bdc/example_clean_names.csv"));
        Results out = run("names", "--occurrences-file", sample("bdc/example_clean_names.csv"));
        List<String> ours = out.cells("clean_names.csv", "scientificName");
        Table cleaned = out.table("clean_names.csv");
        List<String> differences = new ArrayList<>();
        for (int row = 0; row < theirs.size(); row++) {
            for (String column : List.of("names_clean", ".uncer_terms", ".infraesp_names")) {
                String name = theirs.text("scientificName").text(row);
                if (!cleaned.text(column)
                        .text(ours.indexOf(name))
                        .equals(theirs.text(column).text(row))) {
                    differences.add(name.substring(0, 24) + " " + column);
                }
            }
        }
        assertThat(differences)
                .containsExactly("Oxalis psoraleoides ssp. .uncer_terms", "Oxalis psoraleoides ssp. .infraesp_names");
    }

    @Test
    void theRealChecklistAndOutlinesAreUnderstood() throws IOException {
        Path records = Files.writeString(
                folder.resolve("in.csv"),
                "species,lat,lon,countryCode\nTamias alpinus,36.5,-118.2,US\nLycalopex griseus,48.86,2.35,FR\n");
        Results out = run(
                "screen",
                "--occurrences-file",
                records,
                "--flag-only",
                "capital",
                "--checklist",
                sample("mdd/MDD_v1.13_extract.csv"),
                "--tdwg-file",
                sample("wgsrpd/level4.geojson"),
                "--countries-file",
                sample("natural-earth/ne_110m_admin_0_countries.geojson"));
        assertThat(out.cells("clean_table.csv", "accepted_name"))
                .containsExactly("Neotamias alpinus", "Lycalopex grisea");
        assertThat(out.cells("clean_table.csv", "tdwgLevel4")).containsExactly("CAL-OO", "FRA-FR");
        assertThat(out.cells("flags.csv", "outside_country")).containsExactly("pass", "pass");
    }
}
