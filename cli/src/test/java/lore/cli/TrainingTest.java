package lore.cli;

import static lore.cli.EquatorStudy.ALBUS;
import static lore.cli.EquatorStudy.BREVIS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import lore.core.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models, ensembles and their validation, through the commands. */
class TrainingTest {
    private static final String EVALUATION = "cache/model/evaluation.json";

    private EquatorStudy study;

    @BeforeEach
    void scatterRecords(@TempDir Path folder) {
        study = new EquatorStudy(folder)
                .scatter(300, 1)
                .record("west", 0.1, 1.83, 100)
                .record("east", 0.1, 2.17, 100);
    }

    private static void assertBothSidesRight(EquatorStudy.Result result) {
        assertThat(result.row("west")).containsEntry("final_taxon", ALBUS).containsEntry("runner_up", BREVIS);
        assertThat(result.row("east")).containsEntry("final_taxon", BREVIS).containsEntry("ml_prediction", BREVIS);
        assertThat(result.number("east", "p_Aus_albus") + result.number("east", "p_Aus_brevis"))
                .isCloseTo(1, within(2e-4));
        assertThat(result.row("east").get("ml_confidence"))
                .isEqualTo(result.row("east").get("p_Aus_brevis"));
    }

    @Test
    void theDefaultEnsembleShowsTheRangeRuleBesideItsModels() throws IOException {
        var result = study.run("run");

        assertBothSidesRight(result);
        JsonNode evaluation = result.json(EVALUATION);
        assertThat(evaluation.get("border").findValuesAsText("model"))
                .containsExactly(
                        "range-rule",
                        "neighbours",
                        "lorenet",
                        "boosted-trees",
                        "random-forest",
                        "regression",
                        "ensemble");
        assertThat(evaluation.get("streamImportance").get(0).get("name").asText())
                .isEqualTo("range maps");
        assertThat(evaluation.get("responseCurves").findValuesAsText("feature")).contains("feat_elevation");
        assertThat(result.text("cache/model/training_summary.txt")).contains("is not taxonomic truth");
        assertThat(result.text("cache/model/training_log.csv"))
                .startsWith("epoch,train_loss,train_acc,val_loss,val_acc\n1,");
    }

    @Test
    void theStagesOneByOneGiveWhatAWholeRunGives() throws IOException {
        var whole = study.run("whole", "--confidence-threshold", 0.75);
        Path run = study.folder.resolve("runs/steps");
        List<Object> tag = List.of("--run-tag", "steps", "--output-dir", run.getParent());

        Lore.succeed(
                "geo",
                tag,
                "--occurrences",
                study.occurrences(),
                "--ranges-file",
                study.ranges(),
                "--source-taxa",
                ALBUS,
                "--dest-taxa",
                ALBUS,
                BREVIS);
        Lore.succeed(
                "features",
                tag,
                "--occurrences",
                run.resolve("geo_disambiguated.parquet"),
                "--raster-dir",
                study.folder.resolve("rasters"));
        Lore.succeed("train", tag, "--features", run.resolve("features.parquet"), "--confidence-threshold", 0.75);
        Lore.succeed(
                "predict",
                "--features",
                run.resolve("features.parquet"),
                "--checkpoint",
                run.resolve("cache/model/checkpoint.json"),
                "--output",
                study.folder.resolve("out/names.csv"));

        assertThat(study.folder.resolve("out/names.csv"))
                .hasSameTextualContentAs(whole.folder().resolve("disambiguated.csv"));
        assertThat(whole.table().text("disambiguation_method").counts()).containsKeys("geo", "ml", "ml_low_confidence");
    }

    @Test
    void theOrderOfTheRowsChangesNoResult() throws IOException {
        List<String> before =
                study.run("sorted").text("disambiguated.csv").lines().toList();
        Collections.shuffle(study.records, new Random(3));

        assertThat(study.run("shuffled").text("disambiguated.csv").lines()).containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void confirmedRecordsMoveTheBorder() throws IOException {
        StringBuilder confirmed = new StringBuilder("gbifID,taxon\n");
        for (int i = 0; i < 60; i++) {
            study.record("dna" + i, -0.9 + 0.03 * i, 1.82 + 0.06 * (i % 6), 100);
            confirmed.append("dna").append(i).append(",Aus brevis\n");
        }
        var result = study.run("run", "--confirmed", study.write("dna.csv", confirmed.toString()));

        assertThat(result.row("west")).containsEntry("final_taxon", BREVIS);
        JsonNode scores = result.json(EVALUATION).get("confirmed");
        assertThat(scores.get(0).get("accuracy").asDouble())
                .as("the range rule misses the western half")
                .isLessThan(0.6);
        assertThat(scores.get(scores.size() - 1).get("accuracy").asDouble()).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mean", "median", "weighted-mean", "mode", "frequency"})
    void everyRuleCombinesTheModels(String rule) {
        assertBothSidesRight(study.run(
                "run",
                "--model",
                "range-rule",
                "neighbours",
                "regression",
                "--ensemble-rule",
                rule,
                "--select-threshold",
                0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --validation checkerboard --block-km 50            | 2 folds on a 50 km checkerboard
            --validation geographic --folds 3                  | 3 folds of geographic clusters
            --validation leave-one-out --folds 3 --buffer-km 9 | 3 folds of one site, with training sites over 9 km away
            --validation leave-group-out --folds 3             | 3 folds of one group
            --validation latitude --test-frac 0.2              | 5 folds of latitude bands
            --validation longitude --distance-weights          | 4 folds of longitude bands
            --validation environment                           | 4 folds of bands of feat_elevation
            --fold-column note                                 | 0 folds by the column note
            --validation random                                | 4 folds at random
            """)
    void everyDesignIsTriedAndNamed(String flags, String description) throws IOException {
        var result = study.run("run", (Object[]) ("--model neighbours " + flags).split(" ", -1));

        assertThat(result.json(EVALUATION).get("design").asText()).startsWith(description);
        assertBothSidesRight(result);
    }

    @Test
    void theNetworkByItselfHasItsPublishedSizes() throws IOException {
        var result = study.run("run", "--model", "lorenet", "--max-epochs", 2);

        // Four features vary: 4-512-256-128-128, then 128-1024-512-256-2.
        int encoder = (5 * 512) + (513 * 256) + (257 * 128) + (129 * 128);
        int decoder = (129 * 1024) + (1025 * 512) + (513 * 256) + (257 * 2);
        assertThat(result.text("cache/model/training_summary.txt"))
                .contains(Text.format("%,d parameters, 2 epochs", encoder + decoder));
    }

    @Test
    void aTaxonWithTooFewSitesIsNamedAndStillAssigned() {
        var result = study.range("Aus curtus", 5, -1, 5.5, 1)
                .record("lone", 0.1, 5.2, 10)
                .record("near it", 0.1, 5.51, 10)
                .run("run", "--dest-taxa", "Aus", "--model", "range-rule", "regression");

        assertThat(result.lore().err()).contains("Too few sites to learn from: Aus curtus (1)");
        assertThat(result.row("near it"))
                .containsEntry("final_taxon", "Aus curtus")
                .containsEntry("novel_environment", "True");
        assertThat(result.row("west")).containsEntry("novel_environment", "False");
    }

    @Test
    void whenTwoOldNamesSortWithTheRangesTheNameOutweighsDepth() {
        study.records.replaceAll(
                line -> Double.parseDouble(line.split(",", -1)[3]) > 2 ? line.replace(ALBUS, "Aus vetus") : line);
        var result = study.record("far west for one", "Aus vetus", 0.2, 1.84, 10, "")
                .run("run", "--source-taxa", ALBUS, "Aus vetus", "--model", "range-rule", "neighbours");

        assertThat(result.row("far west for one")).containsEntry("final_taxon", BREVIS);
        assertBothSidesRight(result);
    }

    @Test
    void aNameUnseenInTrainingIsTakenAsUnknown() {
        var result = study.record("a", "Aus albus major", 0.1, 1, 10, "")
                .record("b", "Aus albus minor", 0.1, 2.17, 10, "")
                .run("run", "--model", "regression");

        assertThat(result.lore().err()).contains("No training record was filed under Aus albus minor");
        assertThat(result.row("b")).containsEntry("final_taxon", BREVIS);
    }

    @Test
    void excludedFeaturesAreLeftOutAndATypoIsRefused() throws IOException {
        var result = study.run(
                "run", "--model", "regression", "--exclude-features", "feat_lon", "slope", "date", "feat_taxon_name");

        assertThat(result.json("cache/model/checkpoint.json").get("envelope").findValuesAsText("name"))
                .containsExactly("feat_lat", "feat_elevation");
        assertThat(Lore.refusal(study.command("run", "--exclude-features", "elevaton")))
                .contains("Did you mean feat_elevation?");
    }

    @Test
    void aCheckpointThatIsNewerDamagedOrOfAnotherKindIsRefused() throws IOException {
        var result = study.run("run", "--model", "regression");
        String good = result.text("cache/model/checkpoint.json");
        Function<String, String> refusal = checkpoint -> Lore.refusal(
                "predict",
                "--features",
                result.folder().resolve("features.parquet"),
                "--checkpoint",
                study.write("other.json", checkpoint),
                "--output",
                study.folder.resolve("out.csv"));

        assertThat(refusal.apply(good.replace("\"format_version\":2", "\"format_version\":3")))
                .contains("has format 3");
        assertThat(refusal.apply(good.substring(0, good.length() / 2))).contains("is damaged");
        assertThat(refusal.apply(good.replace("\"type\":\"regression\"", "\"type\":\"java.lang.ProcessBuilder\"")))
                .contains("is damaged");
        assertThat(refusal.apply(good.replace(BREVIS, "Aus curtus"))).contains("Use the same --dest-taxa");
        assertThat(refusal.apply(good.replace("feat_elevation", "feat_rain"))).contains("needs feat_rain");
    }
}
