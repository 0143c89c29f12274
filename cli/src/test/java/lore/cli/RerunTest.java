package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import lore.core.revision.FolderRevision;
import lore.core.storage.RunFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a second run redoes, and what it keeps. */
class RerunTest {
    private static final Object[] QUICK = {"--model", "range-rule", "neighbours", "regression"};

    private EquatorStudy study;

    @BeforeEach
    void scatterRecords(@TempDir Path folder) {
        study = new EquatorStudy(folder).scatter(400, 1);
    }

    private EquatorStudy.Result run(String name, Object... flags) {
        return study.run(name, Stream.concat(Stream.of(QUICK), Stream.of(flags)).toArray());
    }

    @Test
    void aChangedFlagRerunsOnlyTheStagesThatReadIt() throws IOException {
        assertThat(run("run").stagesRun()).contains("geo", "features", "analysis", "train", "predict", "map", "report");
        assertThat(run("run", "--workers", 1).stagesRun()).isEmpty();
        assertThat(run("run", "--confidence-threshold", 0.8).stagesRun())
                .contains("predict")
                .doesNotContain("geo", "features", "train");
        assertThat(run("run", "--seed", 7).stagesRun()).contains("train").doesNotContain("geo", "features");
        assertThat(run("run", "--force").stagesRun()).contains("geo", "features", "train");
    }

    @Test
    void aFewNewRecordsCostOnlyThemselves() throws IOException {
        run("run");
        study.scatter(4, 2);
        JsonNode stages = run("run").json("manifest.json").get("stages");

        assertThat(stages.at("/geo/records_processed").asInt()).isEqualTo(4);
        assertThat(stages.at("/features/records_processed").asInt()).isEqualTo(4);
        assertThat(stages.at("/train/skipped").asBoolean()).isTrue();
        assertThat(stages.at("/analysis/skipped").asBoolean()).isTrue();
        assertThat(run("run").table().size()).isEqualTo(404);
    }

    @Test
    void aRevisionSaysOfOverlapsWhatTheFirstRunDid() throws IOException {
        var first = run("run", "--allopatry-threshold", 0.01);
        String overlaps = first.text("allopatry.csv");
        String warning = overlapWarning(first);
        study.scatter(4, 2);

        var revised = run("run", "--allopatry-threshold", 0.01);

        assertThat(overlapWarning(revised)).isEqualTo(warning);
        assertThat(revised.text("allopatry.csv")).isEqualTo(overlaps);
    }

    private static String overlapWarning(EquatorStudy.Result result) throws IOException {
        return result.json("manifest.json")
                .get("warnings")
                .valueStream()
                .map(JsonNode::asText)
                .filter(warning -> warning.startsWith("The ranges are not allopatric"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aRerunLeavesTheRevisionItsDate() throws IOException {
        Path summary = run("run").folder().resolve("revisions/1/revision.json");
        FileTime made = FileTime.fromMillis(1_000_000_000_000L);
        Files.setLastModifiedTime(summary, made);

        run("run");

        assertThat(Files.getLastModifiedTime(summary)).isEqualTo(made);
    }

    @Test
    void aRunThatFailsAtItsMapIsNoRevision() throws IOException {
        Path folder = run("run").folder();
        study.scatter(4, 2);

        assertThat(Lore.refusal(study.command(
                        "run",
                        Stream.concat(Stream.of(QUICK), Stream.of("--scale", 5, "--dpi", 600))
                                .toArray())))
                .contains("pixels wide");
        assertThat(FolderRevision.all(folder)).hasSize(1);

        study.scatter(1, 3);
        assertThat(run("run").text("changes.csv").lines().filter(line -> line.startsWith("added")))
                .hasSize(5);
        assertThat(FolderRevision.all(folder)).hasSize(2);
    }

    @Test
    void driftIsMeasuredFromTheLastTrainingAndCanBeOverruled() throws IOException {
        run("run");
        study.scatter(14, 2);
        assertThat(run("run").stagesRun()).doesNotContain("train");
        study.scatter(14, 3);
        assertThat(run("run", "--retrain", "never").stagesRun()).doesNotContain("train");
        assertThat(run("run").stagesRun()).contains("analysis", "train");
    }

    @Test
    void otherRastersOrRangesAlwaysRetrain() throws IOException {
        run("run");
        study.write("rasters/rain.asc", "ncols 2\nnrows 1\nxllcorner -1\nyllcorner -2\ncellsize 4\n5 9\n");
        assertThat(run("run", "--retrain", "never").stagesRun())
                .contains("features", "train")
                .doesNotContain("geo");
        study.range(EquatorStudy.BREVIS, 5, 0, 5.1, 0.1);
        assertThat(run("run").stagesRun()).contains("geo", "train");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aRetrainedRevisionEqualsARunFromScratch(int seed) throws IOException {
        Random random = new Random(seed);
        run("standing");
        for (int revision = 0; revision < 2; revision++) {
            study.scatter(random.nextInt(20), 10 + revision);
            study.records.removeIf(line -> random.nextInt(40) == 0);
            study.records.replaceAll(line ->
                    random.nextInt(40) == 0 ? line.replace(",100,", random.nextBoolean() ? ",," : ",30000,") : line);
            run("standing");
        }

        var revised = run("standing", "--retrain", "always");
        var fresh = run("fresh");
        for (String file : List.of("disambiguated.csv", "analysis/feature_stats.csv")) {
            assertThat(revised.text(file)).isEqualTo(fresh.text(file));
        }
    }

    @Test
    void anyDamagedOutputIsMadeAgain() throws IOException {
        var first = run("run");
        String expected = first.text("disambiguated.csv");
        for (String file : List.of(
                "geo_disambiguated.parquet",
                "features.parquet",
                "cache/model/checkpoint.json",
                "cache/stages/train.json",
                "cache/assignments.parquet",
                "disambiguated.csv",
                "manifest.json")) {
            byte[] whole = Files.readAllBytes(first.folder().resolve(file));
            Files.write(first.folder().resolve(file), Arrays.copyOf(whole, whole.length / 2));

            assertThat(run("run").text("disambiguated.csv")).as(file).isEqualTo(expected);
            assertThat(Files.size(first.folder().resolve(file))).as(file).isGreaterThan(whole.length * 3L / 4);
        }
    }

    @Test
    void aFolderInUseOrFromALaterReleaseIsRefused() {
        try (RunFolder held = RunFolder.open(study.folder.resolve("run"))) {
            assertThat(Lore.refusal(study.command("run"))).contains("Another run is using " + held.root());
        }
        study.write("run/manifest.json", "{\"format_version\": 2}");
        assertThat(Lore.refusal(study.command("run"))).contains("has format 2");
    }
}
