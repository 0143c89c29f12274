package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import lore.core.input.Numbers;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.raster.Raster;
import lore.gis.raster.RasterWriter;
import lore.gis.raster.Window;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An envelope of heat alone has a range that can be worked out by hand: here columns 20 to 29 of the landscape. */
class HabitatProjectionTest {

    private static final double COLUMN_KM2 = Landscape.STRIP_KM2 / 20;

    @TempDir
    Path folder;

    private Path now;
    private Path later;
    private Path records;
    private Path fit;
    private Path out;

    @BeforeEach
    void makeStudy() throws IOException {
        now = Landscape.rasters(folder.resolve("now"), 0);
        later = Landscape.rasters(folder.resolve("later"), 2);
        records = Files.writeString(
                folder.resolve("records.csv"), "lat,lon,species\n" + Landscape.records(20, 29, "Aus bus"));
        fit = folder.resolve("fit");
        out = folder.resolve("out");
    }

    private Lore envelope(Object... flags) {
        return Lore.succeed(
                "habitat",
                "--records",
                records,
                "--learners",
                "envelope",
                "--parameters",
                "envelope.tail=0",
                "--fit-only",
                "--background",
                500,
                "--output",
                fit,
                List.of(flags));
    }

    private static double[] numbers(Path file, String... columns) {
        Table table = TableFiles.read(file);
        return Stream.of(columns)
                .mapToDouble(column -> Numbers.column(table.text(column))[0])
                .toArray();
    }

    private static double[] cells(Path file, int band) {
        try (Raster raster = Raster.open(file.toString())) {
            return raster.read(band, Window.whole(raster.grid()), List.of());
        }
    }

    /** Two degrees of warming move the range four columns west. */
    private static void assertMovesWest(Path table, Path map) {
        assertThat(Vectors.plus(
                        new double[6],
                        1 / COLUMN_KM2,
                        numbers(
                                table,
                                "present_km2",
                                "lost_km2",
                                "kept_km2",
                                "gained_km2",
                                "full_dispersal_km2",
                                "no_dispersal_km2")))
                .containsExactly(new double[] {10, 4, 6, 4, 10, 6}, within(1e-3));
        assertThat(numbers(table, "full_dispersal_change_percent", "no_dispersal_change_percent"))
                .containsExactly(new double[] {0, -40}, within(1e-3));
        assertThat(DoubleStream.of(10.5, 10.9, 11.1, 11.4)
                        .map(east -> Landscape.at(map, 1, 47, east))
                        .toArray())
                .containsExactly(0, 3, 2, 1);
    }

    @Test
    void measuresHabitatLostKeptAndGainedNowOrFromASavedModel() throws IOException {
        assertThat(envelope("--rasters", now, "--variables", "heat", "--project", later)
                        .out())
                .containsPattern("Aus bus, later +3,382 +5,073 +3,382");
        assertThat(numbers(fit.resolve("presence.csv"), "cutoff", "habitat_km2"))
                .containsExactly(new double[] {0.5, 10 * COLUMN_KM2}, within(0.1));
        assertMovesWest(fit.resolve("range-change.csv"), fit.resolve("later/change.tif"));
        assertThat(fit.resolve("later/change.png")).isNotEmptyFile();
        // The last column is 2 beyond a training range of 19.5.
        assertThat(Landscape.at(fit.resolve("later/extrapolation.tif"), 1, 47, 11.99))
                .isCloseTo(200 / 19.5, within(1e-3));

        Files.delete(records);
        Lore.succeed("habitat", "--saved-model", fit, "--rasters", later, "--output", out);
        assertMovesWest(out.resolve("range-change.csv"), out.resolve("change.tif"));
    }

    @Test
    void doesNotCountAsLostWhatAProjectionDoesNotCover() throws IOException {
        Landscape.write(later.resolve("heat.tif"), cell -> cell % 40 > 27 ? Double.NaN : (cell % 40 + 0.5) / 2);
        assertThat(envelope("--rasters", now, "--variables", "heat", "--project", later)
                        .err())
                .contains("no value in 1,691 km²");
        assertThat(numbers(fit.resolve("range-change.csv"), "lost_km2", "not_projected_km2"))
                .containsExactly(new double[] {0, 2 * COLUMN_KM2}, within(0.1));
    }

    private Path stack(String name, Path from, String... bands) throws IOException {
        try (RasterWriter writer = RasterWriter.create(
                folder.resolve(name), Landscape.GRID, RasterWriter.CellType.FLOAT32, List.of(bands))) {
            for (int band = 0; band < bands.length; band++) {
                writer.write(band + 1, Window.whole(Landscape.GRID), cells(from.resolve(bands[band] + ".tif"), 1));
            }
        }
        return folder.resolve(name);
    }

    @Test
    void findsAVariableInAReorderedStackOfAnotherName() throws IOException {
        envelope(
                "--rasters",
                stack("current.tif", now, "heat", "rain"),
                "--variables",
                "current_1",
                "--project",
                stack("ssp585.tif", later, "rain", "heat"));
        assertMovesWest(fit.resolve("range-change.csv"), fit.resolve("ssp585/change.tif"));
    }

    @Test
    void everySavedLearnerGivesTheMapThatItGave() throws IOException {
        Files.writeString(
                records,
                "lat,lon,seen\n" + Landscape.records(1, 19, "") + Landscape.records(20, 29, "1")
                        + Landscape.records(27, 39, "NA"));
        Lore.succeed(
                "habitat",
                "--records",
                records,
                "--response",
                "seen",
                "--rasters",
                now,
                "--fit-only",
                "--output",
                fit,
                "--learners",
                "maxent",
                "regression",
                "splines",
                "tree",
                "forest",
                "boosted",
                "network",
                "envelope",
                "mars",
                "fda");
        Lore.succeed("habitat", "--saved-model", fit, "--rasters", now, "--output", out);

        for (String map : List.of("suitability.tif", "presence.tif", "disagreement.tif")) {
            assertThat(out.resolve(map)).hasSameBinaryContentAs(fit.resolve(map));
        }
        float cutoff = (float) numbers(fit.resolve("presence.csv"), "cutoff")[0];
        double[] ensemble = cells(fit.resolve("presence.tif"), 1);
        assertThat(ensemble)
                .containsExactly(Arrays.stream(cells(fit.resolve("suitability.tif"), 1))
                        .map(value -> Double.isNaN(value) ? value : value >= cutoff ? 1 : 0)
                        .toArray());
        // Four ensembles have cutoffs, and the learners follow them.
        double[] disagreeing = new double[ensemble.length];
        for (int band = 5; band <= 14; band++) {
            double[] learner = cells(fit.resolve("presence.tif"), band);
            Arrays.setAll(disagreeing, cell -> disagreeing[cell] + Math.abs(learner[cell] - ensemble[cell]) / 10);
            assertThat(Landscape.at(fit.resolve("presence.tif"), band, 47, 11.175))
                    .as("band " + band)
                    .isEqualTo(1);
            assertThat(Landscape.at(fit.resolve("presence.tif"), band, 47, 10.2))
                    .as("band " + band)
                    .isZero();
        }
        assertThat(Arrays.copyOfRange(cells(fit.resolve("disagreement.tif"), 1), 1, 1600))
                .containsExactly(Arrays.copyOfRange(disagreeing, 1, 1600), within(1e-6));
        assertThat(Arrays.stream(disagreeing).filter(share -> share > 0).count())
                .isPositive();
    }

    @Test
    void refusesASavedModelThatItCannotUse() throws IOException {
        envelope("--rasters", now);
        List<Object> command = List.of("habitat", "--saved-model", fit, "--output", out, "--rasters");
        assertThat(Lore.refusal(command, later.resolve("rain.tif"))).contains("variable heat");
        assertThat(Lore.refusal(command, later, "--records", records)).contains("does not take --records");
        assertThat(Lore.refusal("habitat", "--saved-model", fit, "--rasters", later, "--output", fit))
                .contains("would replace");
        assertThat(Lore.refusal("habitat", "--saved-model", now, "--rasters", later, "--output", out))
                .contains("holds no model.json");

        Path file = fit.resolve("model.json");
        String saved = Files.readString(file);
        Files.writeString(file, saved.replace("\"format_version\":1", "\"format_version\":2"));
        assertThat(Lore.refusal(command, later)).contains("Upgrade LORE");
        for (String damaged : List.of(
                saved.substring(0, saved.length() / 2),
                saved.replace("\"type\":\"envelope\"", "\"type\":\"java.lang.Thread\""),
                saved.replaceFirst("\"name\":\"heat\"", "\"name\":\"other\""),
                "null")) {
            Files.writeString(file, damaged);
            assertThat(Lore.refusal(command, later)).contains("is damaged");
        }
        assertThat(out).doesNotExist();
    }

    /** Between them the samples have every kind of model. They are never made again. */
    @ParameterizedTest
    @ValueSource(strings = {"habitat-1/presence", "habitat-1/ordinal"})
    void aStoredModelGivesTheAnswersThatItGave(String sample) throws URISyntaxException {
        Path saved = Path.of(getClass().getResource("/formats/" + sample).toURI());
        Lore.succeed("habitat", "--saved-model", saved, "--project", saved.resolve("predictions.csv"), "--output", out);

        Table both = TableFiles.read(out.resolve("predictions/predictions.csv"));
        List<String> models =
                both.names().stream().filter(name -> both.has(name + "_2")).toList();
        assertThat(models).contains("weighted-mean", "forest", "fda");
        for (String model : models) {
            if (sample.endsWith("ordinal")) {
                assertThat(Rows.where(
                                both.size(),
                                row -> !both.text(model)
                                        .text(row)
                                        .equals(both.text(model + "_2").text(row))))
                        .as(model)
                        .isEmpty();
            } else {
                assertThat(Numbers.column(both.text(model + "_2")))
                        .as(model)
                        .containsExactly(Numbers.column(both.text(model)), within(1e-3));
            }
        }
    }
}
