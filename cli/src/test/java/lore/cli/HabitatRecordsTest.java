package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import lore.core.input.Numbers;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which rows a model is fitted to: species, presences, background and folds. */
class HabitatRecordsTest {

    @TempDir
    Path folder;

    private Path rasters;
    private Path records;
    private Path out;

    @BeforeEach
    void makeRecords() throws IOException {
        rasters = Landscape.rasters(folder.resolve("now"), 0);
        out = folder.resolve("out");
        records = Files.writeString(
                folder.resolve("records.csv"),
                "lat,lon,Species\n"
                        + Landscape.records(4, 8, "Aus bus") + Landscape.records(9, 13, "aus bus ")
                        + Landscape.records(4, 4, "Aus bus")
                        + Landscape.records(10, 29, "Aus cus") + "47,11.9,Aus dus\n");
    }

    private List<Object> command() {
        return List.of(
                "habitat",
                "--records",
                records,
                "--rasters",
                rasters,
                "--variables",
                "HEAT",
                "--learners",
                "envelope",
                "--parameters",
                "envelope.tail=0",
                "--output",
                out);
    }

    /** The exported rows that are background. */
    private Table background(Object... flags) {
        Path file = folder.resolve("folds.csv");
        Lore.succeed(
                command(), "--where", "species=AUS BUS", "--max-cells", 100, "--export-folds", file, List.of(flags));
        Table rows = TableFiles.read(file);
        assertThat(rows.text("response").counts().get("1"))
                .isEqualTo(143 * rows.text("draw").counts().size());
        return rows.select(
                Rows.where(rows.size(), row -> rows.text("response").text(row).equals("0")));
    }

    @Test
    void saysThatSpeciesArePooled() {
        assertThat(Lore.succeed(command(), "--background", 100, "--fit-only").err())
                .contains("3 species (Aus bus, Aus cus, Aus dus)", "--by Species");
        assertThat(Lore.succeed(
                                command(),
                                "--background",
                                100,
                                "--fit-only",
                                "--where",
                                "species=Aus bus",
                                "species=Aus cus")
                        .err())
                .contains("2 species");
        assertThat(TableFiles.read(out.resolve("scores.csv")).text("subject").counts())
                .containsOnlyKeys("Aus bus + Aus cus");
    }

    @Test
    void fitsEachSpeciesProjectsThemAllLaterAndSumsThem() throws IOException {
        assertThat(Lore.succeed(command(), "--by", "species", "--background", 300, "--fit-only")
                        .err())
                .contains("Aus dus has no model. It needs 5 presences, and has 1.")
                .doesNotContain("pooled");
        assertThat(TableFiles.read(out.resolve("scores.csv")).text("subject").counts())
                .containsOnlyKeys("Aus bus", "Aus cus");
        assertThat(Numbers.column(TableFiles.read(out.resolve("presence.csv")).text("habitat_km2")))
                .containsExactly(new double[] {Landscape.STRIP_KM2 / 2, Landscape.STRIP_KM2}, within(0.1));
        assertThat(out.resolve("Aus_cus/presence.png")).isNotEmptyFile();

        Path later = folder.resolve("later");
        Lore.succeed(
                "habitat",
                "--saved-model",
                out,
                "--rasters",
                Landscape.rasters(folder.resolve("warm"), 1),
                "--output",
                later);
        assertThat(Numbers.column(
                        TableFiles.read(later.resolve("range-change.csv")).text("no_dispersal_change_percent")))
                .containsExactly(new double[] {-20, -10}, within(1e-3));

        Path sum = folder.resolve("sum");
        Lore.succeed("richness", "--rasters", out, "--output", sum);
        assertThat(TableFiles.read(sum.resolve("species.csv")).text("species").counts())
                .containsOnlyKeys("Aus bus", "Aus cus");
        assertThat(DoubleStream.of(10.1, 10.3, 10.6, 11)
                        .map(east -> Landscape.at(sum.resolve("richness.tif"), 1, 47, east))
                        .toArray())
                .containsExactly(0, 1, 2, 1);
    }

    @Test
    void theModelsOfOneSpeciesCountOnceInRichness() throws IOException {
        Lore.succeed(
                "habitat",
                "--records",
                records,
                "--where",
                "species=Aus cus",
                "--rasters",
                rasters,
                "--background",
                300,
                "--fit-only",
                "--project",
                rasters,
                "--output",
                out);
        assertThat(TableFiles.read(out.resolve("learners.csv")).size()).isGreaterThan(1);
        Path copy = Files.copy(out.resolve("suitability.tif"), folder.resolve("Aus_cus.tif"));
        Path sum = folder.resolve("sum");
        for (Path input : List.of(out.resolve("suitability.tif"), copy, out.resolve("now"))) {
            Lore.succeed("richness", "--rasters", input, "--output", sum);
            assertThat(TableFiles.read(sum.resolve("species.csv"))
                            .text("species")
                            .counts())
                    .isEqualTo(Map.of("Aus cus", 1));
            assertThat(Landscape.at(sum.resolve("richness.tif"), 1, 46.925, 11.025))
                    .isEqualTo(Files.isDirectory(input) ? 1 : Landscape.at(copy, 1, 46.925, 11.025));
        }
    }

    @Test
    void takesTheBackgroundFromAFileOrFromAllSpeciesSites() throws IOException {
        Path own = Files.writeString(folder.resolve("own.csv"), "y,x,note\n" + Landscape.records(30, 34, ""));
        assertThat(background("--background-file", own).text("heat").counts())
                .containsOnlyKeys("15.25", "15.75", "16.25", "16.75", "17.25");
        assertThat(background("--target-group").size()).isEqualTo(26 * 13 + 1);
        assertThat(Lore.refusal(command(), "--target-group")).contains("other species' records");
        assertThat(Lore.refusal(command(), "--background-file", own, "--draws", 2))
                .contains("the same 65 background points");
    }

    @Test
    void keepsTheBackgroundOutsideTheEnvelopeOrInARing() {
        assertThat(Numbers.column(
                        background("--outside-envelope", "--background", 400).text("heat")))
                .hasSize(400)
                .contains(1.75, 7.25)
                .doesNotContain(2.25, 4.25, 6.75);
        // A column is 3.8 km wide, and the last with a record is at 10.675.
        assertThat(Arrays.stream(
                        Numbers.column(background("--ring-km", 20, 40, "--bbox", 10, 46, 12, 47.8, "--background", 400)
                                .text("decimalLongitude"))))
                .hasSize(400)
                .allSatisfy(east -> assertThat(east).isBetween(10.92, 11.23));
    }

    @Test
    void repeatsTheValidationOnEachDrawAndExportsItsFolds() {
        Table rows =
                background("--background", 100, "--draws", 2, "--repeats", 3, "--folds", 2, "--validation", "random");

        assertThat(rows.text("draw").counts()).containsOnlyKeys("1", "2");
        double[] east = Numbers.column(rows.text("decimalLongitude"));
        assertThat(Arrays.copyOf(east, 50))
                .isNotEqualTo(Arrays.copyOfRange(
                        east,
                        rows.text("draw").counts().get("1"),
                        rows.text("draw").counts().get("1") + 50));
        assertThat(Rows.where(
                        rows.size(),
                        row -> rows.text("repeat3_fold1")
                                .text(row)
                                .equals(rows.text("repeat3_fold2").text(row))))
                .isEmpty();
        Table folds = TableFiles.read(out.resolve("fold-scores.csv"));
        double[] aucs = Rows.select(
                Numbers.column(folds.text("value")),
                Rows.where(folds.size(), row -> folds.text("metric").text(row).equals("auc")));
        assertThat(aucs).hasSize(12);
        // The envelope holds every presence and a quarter of the background.
        assertThat(Arrays.stream(aucs).average().orElseThrow()).isCloseTo(0.875, within(0.04));
        assertThat(out.resolve("scores.png")).isNotEmptyFile();
        assertThat(Lore.succeed(command(), "--background", 100, "--repeats", 2, "--validation", "latitude")
                        .err())
                .contains("gave the same folds");
    }

    @Test
    void takesOneAndNaAsPresenceAndBackground() throws IOException {
        Files.writeString(records, "lat,lon,Gulo\n" + Landscape.records(4, 8, "1") + Landscape.records(7, 26, "NA"));
        Lore result = Lore.succeed(command(), "--response", "gulo", "--fit-only");

        assertThat(result.err()).contains("the 260 rows with a gap are the background");
        // Two of the background's twenty columns tie with the presences.
        assertThat(result.out()).contains("Gulo (presence, 325 rows").containsPattern("envelope +0.950");
    }

    @Test
    void matchesLevelsWhateverTheirCase() throws IOException {
        Files.writeString(
                records,
                "soil,size\n" + "Clay,Small\nClay,small\nclay,SMALL\nSand,large\nSand,Medium\nSand,Large\n".repeat(20));
        Path sites = Files.writeString(folder.resolve("sites.csv"), "SOIL\nCLAY\nsand\n");
        Lore.succeed(
                "habitat",
                "--records",
                records,
                "--response",
                "SIZE",
                "--levels",
                "small",
                "medium",
                "large",
                "--learners",
                "mars",
                "--fit-only",
                "--project",
                sites,
                "--output",
                out);

        assertThat(out.resolve("sites/predictions.csv")).hasContent("SOIL,mars,clamped\nCLAY,small,0\nsand,large,0\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--parameters forest.trees=10 | Add it to --learners",
                "--parameters forest.tres=10 | must be one of",
                "--parameters forest.trees=1.5 | a whole number from 1 to 5000",
                "--ring-km 50 10 | the smaller first",
                "--by genus | no column genus",
                "--export-folds folds.txt | .csv, .parquet or .gpkg"
            })
    void refusesFlagsThatCannotHold(String flags, String message) {
        assertThat(Lore.refusal(command(), List.of(flags.split(" ", -1)))).contains(message);
        assertThat(out).doesNotExist();
    }
}
