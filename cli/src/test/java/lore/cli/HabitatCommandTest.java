package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.evaluation.HabitatResults;
import lore.core.storage.Json;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.raster.Raster;
import lore.gis.raster.RasterWriter;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HabitatCommandTest {

    @TempDir
    Path folder;

    private Path rasters;
    private Path survey;
    private Path out;

    /** Every response rises with heat and has nothing to do with rain. */
    @BeforeEach
    void makeSurvey() throws IOException {
        rasters = Landscape.rasters(folder.resolve("now"), 0);
        out = folder.resolve("out");
        Random random = new Random(5);
        StringBuilder rows = new StringBuilder("lat,lon,heat,rain,visit,seen,birds,mass,cover,size,form\n");
        for (int i = 0; i < 400; i++) {
            double east = 2 * random.nextDouble();
            double north = 0.01 + 1.9 * random.nextDouble();
            double felt = Math.max(0, Math.min(1.99, east + 0.1 * random.nextGaussian()));
            rows.append(Text.format(
                    "%.4f,%.4f,%.2f,%.0f,%d,%s,%d,%.1f,%.3f,%s,%s\n",
                    46 + north,
                    10 + east,
                    10 * east,
                    1000 * north,
                    i % 4,
                    felt > 1.4 ? "yes" : "no",
                    Math.round(3 * felt * felt),
                    500 * felt - 100,
                    felt / 2,
                    List.of("small", "medium", "large").get((int) (felt * 1.5)),
                    List.of("b", "c", "a").get((int) (felt * 1.5))));
        }
        survey = Files.writeString(folder.resolve("survey.csv"), rows);
    }

    private HabitatResults.Study habitat(Object... flags) throws IOException {
        Lore.succeed(Stream.concat(Stream.of("habitat", "--output", out), Stream.of(flags))
                .toArray());
        return Json.read(out.resolve("habitat.json"), HabitatResults.class)
                .studies()
                .get(0);
    }

    private static Map<String, Double> scores(HabitatResults.Study study, String rows, String metric) {
        return study.scores().stream()
                .filter(score -> score.rows().equals(rows) && score.metric().equals(metric))
                .collect(Collectors.toMap(HabitatResults.Score::model, HabitatResults.Score::value));
    }

    @ParameterizedTest
    @CsvSource({
        "seen,binary,auc,14",
        "birds,count,r2,10",
        "mass,abundance,r2,10",
        "cover,relative,r2,10",
        "size,ordinal,accuracy,11",
        "form,multiclass,f1,11"
    })
    void everyLearnerAndEnsembleLearnsEveryResponseThatItTakes(String response, String type, String metric, int models)
            throws IOException {
        HabitatResults.Study study = habitat(
                "--records",
                survey,
                "--response",
                response,
                "--variables",
                "heat",
                "rain",
                "--evaluate-where",
                "visit=0",
                "--folds",
                2,
                "--project",
                survey,
                type.equals("ordinal") ? List.of("--levels", "small", "medium", "large") : List.of());
        assertThat(study.responseType()).isEqualTo(type);
        assertThat(study.rows()).isEqualTo(300);
        for (String rows : List.of("validation", "evaluation")) {
            assertThat(scores(study, rows, metric))
                    .hasSize(models)
                    .allSatisfy((model, score) -> assertThat(score).as(model).isBetween(0.75, 1.0));
        }
        assertThat(study.importance())
                .allSatisfy((model, ranked) -> assertThat(ranked.get(0).name()).isEqualTo("heat"));
        Table projected = TableFiles.read(out.resolve("survey/predictions.csv"));
        assertThat(projected.size()).isEqualTo(400);
        if (Set.of("ordinal", "multiclass").contains(type)) {
            assertThat(Rows.where(
                            400,
                            row -> projected
                                    .text("mode")
                                    .text(row)
                                    .equals(projected.text(response).text(row))))
                    .hasSizeGreaterThan(330);
        }
    }

    @Test
    void projectsPresencesOntoAWarmerFutureOnAnotherGrid() throws IOException {
        Path future = Landscape.rasters(folder.resolve("2070"), 10);
        RasterWriter.write(
                future.resolve("rain.tif"), Landscape.GRID.coarser(20), RasterWriter.CellType.FLOAT32, new double[] {
                    1500, 1500, 500, 500
                });
        HabitatResults.Study study = habitat(
                "--records",
                survey,
                "--where",
                "seen=yes",
                "--rasters",
                rasters,
                "--background",
                1000,
                "--project",
                future);

        assertThat(scores(study, "validation", "auc").get("maxent")).isBetween(0.78, 0.9);
        assertThat(Landscape.at(out.resolve("suitability.tif"), 1, 47, 10.8)).isLessThan(0.05);
        assertThat(Landscape.at(out.resolve("2070/suitability.tif"), 1, 47, 10.8))
                .isGreaterThan(0.5);
        assertThat(Landscape.at(out.resolve("suitability.tif"), 1, 47.99, 10.01))
                .isNaN();
        assertThat(Landscape.at(out.resolve("2070/clamping.tif"), 1, 47, 10.8)).isZero();
        assertThat(Landscape.at(out.resolve("2070/clamping.tif"), 1, 47, 11.2)).isEqualTo(1);
        assertThat(Files.readString(out.resolve("2070/suitability.tif"), StandardCharsets.ISO_8859_1))
                .contains("LAYOUT=IFDS_BEFORE_DATA");
        assertThat(out.resolve("2070/suitability.png")).isNotEmptyFile();
    }

    @Test
    void tunesAndSelectsByTheMetric() throws IOException {
        List<Object> flags = List.of(
                "--records",
                survey,
                "--response",
                "mass",
                "--variables",
                "heat",
                "--learners",
                "regression",
                "splines",
                "tree",
                "--metric",
                "mae");
        Map<String, Double> plain = scores(habitat(flags.toArray()), "validation", "mae");
        HabitatResults.Study tuned =
                habitat(Stream.concat(flags.stream(), Stream.of("--tune", "--metric-threshold", 1.5))
                        .toArray());
        Map<String, Double> errors = scores(tuned, "validation", "mae");
        double least = tuned.members().stream()
                .mapToDouble(member -> errors.get(member.learner()))
                .min()
                .orElseThrow();
        assertThat(tuned.members()).anyMatch(member -> member.weight() == 0).allSatisfy(member -> {
            assertThat(errors.get(member.learner())).isLessThanOrEqualTo(plain.get(member.learner()));
            assertThat(member.weight() > 0).isEqualTo(errors.get(member.learner()) <= least + 1.5);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--response birds --learners maxent | does not suit a response of type count",
                "--response mass --response-type count | a response of type count cannot be",
                "--response size --response-type ordinal | --levels",
                "--response size --levels small large | \"medium\"",
                "--response bird | Did you mean birds?",
                "--response birds --variables birds | cannot be a variable too",
                "--response birds --metric auc | Choose from rmse",
                "--response birds --where visit=9 | No row has 9",
                "--response seen --where seen=yes --variables heat | not all with the same outcome",
                "--variables heat | --rasters"
            })
    void refusesWhatCannotBeFitted(String flags, String message) {
        assertThat(Lore.refusal("habitat", "--records", survey, "--output", out, List.of(flags.split(" ", -1))))
                .contains(message);
        assertThat(out).doesNotExist();
    }

    @Test
    void warnsOfPresencesWhereTheBiasAllowsNoBackground() throws IOException {
        Path effort = Landscape.write(folder.resolve("effort.tif"), cell -> cell % 40 < 20 ? 0 : 1);
        long western = Files.readAllLines(survey).stream()
                .filter(line -> line.matches("[^,]*,10\\..*"))
                .count();

        assertThat(Lore.succeed(
                                "habitat",
                                "--records",
                                survey,
                                "--rasters",
                                rasters,
                                "--bias",
                                effort,
                                "--background",
                                100,
                                "--learners",
                                "envelope",
                                "--fit-only",
                                "--output",
                                out)
                        .err())
                .contains("is 0 at " + western + " presences");
    }

    @Test
    void takesPresenceAndAbsenceInAnyWordsAndCase() throws IOException {
        List<Object> flags = List.of(
                "--records",
                survey,
                "--response",
                "seen",
                "--variables",
                "heat",
                "--learners",
                "regression",
                "--fit-only");
        var plain = habitat(flags.toArray());
        Files.writeString(
                survey,
                Files.readString(survey)
                        .replace("0,yes,", "0,PRESENT,")
                        .replace("1,yes,", "1,Yes,")
                        .replace("2,no,", "2,absent,"));

        assertThat(habitat(flags.toArray()).scores()).isEqualTo(plain.scores()).hasSize(4);
    }

    @Test
    void namesTheUsersOwnRowForASlipAmongThoseChosen() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(survey));
        for (int row : new int[] {3, 10}) {
            lines.set(row, lines.get(row).replaceFirst("^([^,]*,[^,]*),[^,]*", "$1,warm"));
        }
        Files.write(survey, lines);

        assertThat(Lore.refusal(
                        "habitat",
                        "--records",
                        survey,
                        "--output",
                        out,
                        "--response",
                        "birds",
                        "--variables",
                        "heat",
                        "--where",
                        "visit=1"))
                .contains("heat has \"warm\" in row 10,");
    }

    @Test
    void goesOnFromARun() throws IOException {
        Files.writeString(
                survey,
                Files.readString(survey).replace("\n", ",Aus bus\n").replaceFirst("Aus bus", "verbatimScientificName"));
        Files.move(rasters.resolve("rain.tif"), rasters.resolve("elevation.tif"));
        Path run = folder.resolve("run");
        Lore result = Lore.succeed(
                "run",
                "--data-dir",
                run,
                "--occurrences-file",
                survey,
                "--raster-dir",
                rasters,
                "--source-taxa",
                "Aus bus",
                "--dest-taxa",
                "Aus",
                "--ranges-file",
                Landscape.ranges(folder.resolve("r.geojson"), "Aus cold", 10, 11.1, "Aus warm", 10.9, 12),
                "--model",
                "regression",
                "--dpi",
                30,
                "--generalize-km",
                1,
                "--habitat",
                "--richness");
        assertThat(result.err()).doesNotContain("no habitat model");
        assertThat(Landscape.at(run.resolve("habitat/likeliest.tif"), 1, 47, 10.4))
                .isEqualTo(1);
        assertThat(Landscape.at(run.resolve("habitat/likeliest.tif"), 1, 47, 11.6))
                .isEqualTo(2);
        assertThat(run.resolve("habitat/likeliest.png")).isNotEmptyFile();
        Path again = folder.resolve("again");
        Lore.succeed("habitat", "--saved-model", run.resolve("habitat"), "--rasters", rasters, "--output", again);
        assertThat(again.resolve("likeliest.tif")).hasSameBinaryContentAs(run.resolve("habitat/likeliest.tif"));
        assertThat(Landscape.at(run.resolve("richness/richness.tif"), 1, 47, 11))
                .isEqualTo(1);
        assertThat(Landscape.at(run.resolve("richness/richness.tif"), 2, 47, 11))
                .isEqualTo(2);

        assertThat(Lore.succeed("richness", "--data-dir", run, "--output", out).out())
                .containsPattern("before +Aus bus +400 ")
                .contains("Aus cold", "Aus warm");
        assertThat(habitat("--data-dir", run, "--learners", "envelope", "--background", 500, "--max-cells", 400)
                        .subject())
                .isEqualTo("Aus cold");
        try (Raster coarse = Raster.open(out.resolve("suitability.tif").toString())) {
            assertThat(coarse.grid().width()).isEqualTo(20);
        }
        Lore.succeed("zonal", "--data-dir", run, "--stats", "max", "--output", out.resolve("z.csv"));
        assertThat(Files.readAllLines(out.resolve("z.csv"))).contains("Aus cold,1975,10.75");
        assertThat(Lore.succeed("annotate", "--data-dir", run, "--output", out.resolve("a.csv"))
                        .err())
                .contains("exact places");
        assertThat(TableFiles.read(out.resolve("a.csv")).names()).contains("final_taxon", "elevation");

        Lore.succeed("rasters", "--data-dir", run, "--raster-dir", rasters, "--buffer-deg", 0);
        assertThat(Landscape.at(run.resolve("cache/heat.tif"), 1, 47, 11.01)).isEqualTo(10.25);
        assertThat(Landscape.at(run.resolve("cache/heat.tif"), 1, 47.99, 11)).isNaN();
        // Heights rise by 1,000 m in a degree of latitude, which is 111.17 km here.
        assertThat(Landscape.at(run.resolve("cache/slope.tif"), 1, 47, 11))
                .isCloseTo(Math.toDegrees(Math.atan(1 / 111.17)), within(1e-4));
        assertThat(Lore.succeed("analyze", "--features", run.resolve("features.parquet"), "--output-dir", out)
                        .out())
                .contains("feature_stats.csv");
        assertThat(Files.readString(out.resolve("feature_stats.csv"))).containsPattern("feat_heat,.*strong");
    }

    /** The ranges overlap widely, so each record there has some chance of being the other taxon. */
    @Test
    void aFaintChanceOfBeingATaxonNeitherLowersItsScoresNorWidensItsGround() throws IOException {
        StringBuilder records = new StringBuilder("lat,lon,verbatimScientificName\n");
        for (int cell = 0; cell < 30 * 4; cell++) {
            double north = 46.225 + 0.05 * Math.floorDiv(cell, 4);
            records.append(Text.format("%.3f,%.3f,Aus bus\n", north, 10.225 + 0.05 * (cell % 4)));
            records.append(Text.format("%.3f,%.3f,Aus bus\n", north, 11.625 + 0.05 * (cell % 4)));
        }
        Path run = folder.resolve("run");
        Lore.succeed(
                "run",
                "--data-dir",
                run,
                "--occurrences-file",
                Files.writeString(survey, records),
                "--raster-dir",
                rasters,
                "--source-taxa",
                "Aus bus",
                "--dest-taxa",
                "Aus",
                "--ranges-file",
                Landscape.ranges(folder.resolve("r.geojson"), "Aus cold", 9, 11.72, "Aus warm", 10.28, 13),
                "--model",
                "range-rule",
                "--dpi",
                30);

        HabitatResults.Study cold = habitat(
                "--data-dir",
                run,
                "--background",
                1000,
                "--fit-only",
                "--learners",
                "regression",
                "--variables",
                "heat");

        // Its own cells are among the coldest fifth, so they outrank at least four fifths of the background.
        assertThat(scores(cold, "training", "auc").get("regression")).isGreaterThan(0.8);
        assertThat(DoubleStream.of(10.3, 11, 11.7)
                        .map(east -> Landscape.at(out.resolve("likeliest.tif"), 1, 47, east))
                        .toArray())
                .containsExactly(1, 0, 2);
        assertThat(Files.readString(run.resolve("report.html")))
                .contains("deepest in or nearest to.")
                .doesNotContain("labelled site");
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "LORE_CASES", matches = ".+")
    void modelsABananaSlugAboutAsWellAsElapid() throws IOException {
        Path slugs = Path.of(System.getenv("LORE_CASES"), "ariolimax-slugs");
        HabitatResults.Study study = habitat(
                "--records",
                slugs.resolve("occurrences.csv"),
                "--lookup-file",
                slugs.resolve("truth.csv"),
                "--join",
                "gbifID=truth.csv",
                "--where",
                "true_taxon=Ariolimax buttoni",
                "--rasters",
                slugs.resolve("rasters"),
                "--bias",
                slugs.resolve("rasters/ca-leafareaindex-mean.tif"),
                "--validation",
                "checkerboard",
                "--block-km",
                50);
        assertThat(scores(study, "training", "auc").get("maxent")).isCloseTo(0.958, within(0.03));
        assertThat(scores(study, "validation", "auc").get("maxent")).isCloseTo(0.911, within(0.04));
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "LORE_SAMPLES", matches = ".+")
    void predictsLaterCountsOfCoalTits() throws IOException {
        HabitatResults.Study study = habitat(
                "--records",
                Path.of(System.getenv("LORE_SAMPLES"), "biomod2/DataSTOC.csv"),
                "--response",
                "Periparus.ater",
                "--variables",
                "temp",
                "precip",
                "cover_agri",
                "cover_water",
                "cover_wet",
                "sdiv_hab",
                "--evaluate-where",
                "period=2012-2017");
        assertThat(scores(study, "evaluation", "r2"))
                .hasSize(10)
                .allSatisfy((model, score) -> assertThat(score).as(model).isGreaterThan(0.35));
        assertThat(study.curves()).hasSize(6);
    }
}
