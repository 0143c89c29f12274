package lore.cli;

import static java.util.stream.Collectors.joining;
import static lore.cli.EquatorStudy.ALBUS;
import static lore.cli.EquatorStudy.BREVIS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.core.input.Numbers;
import lore.core.table.ParquetInput;
import lore.gis.ranges.RangeFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** The evidence model on generated splits: where it must beat the maps, and the traps where it must do no harm. */
class EvidenceTest {
    private static final List<String> QUICK = List.of("--model", "range-rule", "neighbours");
    private static final GeneratedSplit.Renaming NEVER = (specimen, chance) -> false;
    private static final GeneratedSplit.Renaming THREE_IN_TEN = (specimen, chance) -> chance < 0.3;

    @TempDir
    Path folder;

    private static double rate(EquatorStudy.Result result, String dataset) throws IOException {
        return result.json("cache/model/evidence.json").get("adoption").valueStream()
                .filter(row -> row.get("name").asText().equals(dataset))
                .findFirst().orElseThrow().get("rate").asDouble();
    }

    private static boolean oneIn(int count, GeneratedSplit.Specimen specimen) {
        return Integer.parseInt(specimen.id().substring(1)) % count == 0;
    }

    /** With the border at 3°E, only the absence of new names shows that the map of Aus brevis is too large. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 3})
    void aMixedDownloadCorrectsAWrongMap(double border) throws IOException {
        var split = new GeneratedSplit(folder, 1200, border, THREE_IN_TEN);
        var result = split.study.record("mismapped", 0.1, (2 + border) / 2, 100).run("run");
        assertThat(result.row("mismapped"))
                .containsEntry("final_taxon", border < 2 ? BREVIS : ALBUS)
                .containsEntry("suggested_names", border < 2 ? ALBUS : BREVIS)
                .containsEntry("disambiguation_method", "ml")
                .containsEntry("flags", "contradicts_map");
        assertThat(result.row("mismapped").get("reason")).contains("the identified records point to it");
        assertThat(result.text("report.html")).contains("LORE overruled the maps at");
        assertThat(result.folder().resolve("figures/disagreement.png")).exists();
        Geometry inferred = RangeFile.read(result.folder().resolve("ranges_inferred.gpkg"), "sciname", name -> name, name -> true).ranges().get(BREVIS);
        assertThat(inferred.getEnvelopeInternal().getMinX()).isCloseTo(border, within(0.25));

        assertThat(split.accuracy(result)).isGreaterThan(0.94);
        assertThat(split.accuracy(split.study.runByRule())).isLessThan(0.8);
    }

    @Test
    void aFewConfirmedRecordsCorrectAWrongMapOrStandInForIt() {
        var split = new GeneratedSplit(folder, 1000, 1, NEVER);
        Path confirmed = split.confirmed(specimen -> oneIn(15, specimen));
        assertThat(split.accuracy(split.study.run("run", "--confirmed", confirmed))).isGreaterThan(0.94);
        assertThat(split.accuracy(split.study.run("run", "--confirmed", confirmed, "--no-ranges", QUICK))).isGreaterThan(0.94);
        assertThat(split.accuracy(split.study.runByRule("--confirmed", confirmed))).isLessThan(0.8);
    }

    @Test
    void newNamesAloneAreEnoughWithNoMaps() {
        var split = new GeneratedSplit(folder, 1200, 2.5, THREE_IN_TEN);
        assertThat(split.accuracy(split.study.run("run", "--no-ranges", QUICK))).isGreaterThan(0.92);
    }

    @Test
    void anOldNameThatNoTaxonKeptIsNoEvidence() throws IOException {
        var split = new GeneratedSplit(folder, 800, 1, NEVER);
        split.study.records.clear();
        split.specimens.forEach(one -> split.study.record(one.id(), oneIn(5, one) ? one.taxon() : "Aus vetus", one.latitude(), one.longitude(), 100, ""));
        var result = split.study.run("run", "--source-taxa", "Aus vetus", QUICK);
        assertThat(split.accuracy(result)).isGreaterThan(0.95);
        assertThat(result.json("cache/model/evidence.json").get("adoption")).isEmpty();
    }

    @Test
    void newNamesDoNotWipeOutTheTaxonThatKeptTheOldOneAndTheirRateDoesNotRunAway() throws IOException {
        var split = new GeneratedSplit(folder, 1200, 2, THREE_IN_TEN);
        var result = split.study.run("run", QUICK);
        assertThat(split.accuracy(result)).isGreaterThan(0.97);
        assertThat(rate(result, "")).isCloseTo(0.3, within(0.06));
    }

    @Test
    void vouchersOfTheNewTaxonAloneDoNotWipeOutTheOther() {
        var split = new GeneratedSplit(folder, 600, 2, NEVER);
        Path vouchers = split.study.write("types.csv", split.specimens.stream()
                .filter(one -> one.taxon().equals(BREVIS) && one.longitude() < 2.5)
                .map(one -> Text.format("%s,%s,%s\n", BREVIS, one.latitude(), one.longitude()))
                .collect(joining("", "taxon,lat,lon\n", "")));
        assertThat(split.accuracy(split.study.run("run", "--vouchers", vouchers, QUICK))).isGreaterThan(0.93);
    }

    @Test
    void aDatasetThatKeepsTheOldNamesSaysNothingAgainstTheMap() throws IOException {
        var split = new GeneratedSplit(folder, 1200, 2, (specimen, chance) -> specimen.latitude() > 0);
        var result = split.study.run("run", "--map", "note=datasetKey", QUICK);
        assertThat(split.accuracy(result)).isGreaterThan(0.97);
        assertThat(rate(result, "north3")).isGreaterThan(0.9);
        assertThat(rate(result, "south3")).isLessThan(0.05);
    }

    @Test
    void aFewNoisyIdentificationsDoNotOverruleGoodMaps() {
        var split = new GeneratedSplit(folder, 1000, 2, NEVER);
        Path noisy = split.confirmed(specimen -> oneIn(25, specimen), one -> oneIn(175, one) == one.taxon().equals(ALBUS) ? BREVIS : ALBUS);
        var result = split.study.run("run", "--confirmed", noisy, QUICK);
        assertThat(result.lore().err()).contains("The maps contradict");
        assertThat(split.accuracy(result)).isGreaterThan(0.96);
    }

    @Test
    void theFirstFiftyToReviewFindAnErrorWhereTheMapsAreSureAndMeasureTheResult() throws IOException {
        var split = new GeneratedSplit(folder, 1000, 1, NEVER);
        var before = split.study.run("run", QUICK);
        List<String> listed = new Results(before.folder()).cells("review.csv", "gbifID");
        assertThat(split.accuracy(before)).isLessThan(0.8);
        assertThat(before.lore().out()).doesNotContain("of the names are right");

        var after = split.study.run("run", "--confirmed", split.confirmed(one -> listed.subList(0, 50).contains(one.id())), QUICK);
        assertThat(split.accuracy(after)).isGreaterThan(0.92);
        Matcher estimate = Pattern.compile("About \\d+% of the names are right \\((\\d+) to (\\d+)\\), going by 50 records").matcher(after.lore().out());
        assertThat(estimate.find()).as(after.lore().out()).isTrue();
        assertThat(100 * split.accuracy(after)).isBetween(Double.valueOf(estimate.group(1)), Double.valueOf(estimate.group(2)));
        assertThat(new Results(after.folder()).cells("review.csv", "gbifID")).startsWith(listed.get(50), listed.get(51));

        var chosen = split.study.run("run", "--confirmed", split.confirmed(one -> Math.abs(one.longitude() - 2) < 0.1), QUICK);
        assertThat(chosen.lore().out()).as("records picked by hand are no sample").doesNotContain("of the names are right");
    }

    @Test
    void rangesThatOverlapAlmostEverywhereGetLowProbabilities() {
        var result = new EquatorStudy(folder).range(ALBUS, 0, -1.1, 4.1, 1.1).range(BREVIS, -0.3, -1.2, 4.2, 1.3).scatter(200, 1).run("run");
        assertThat(result.table().text("disambiguation_method").counts()).containsOnlyKeys("ml");
        assertThat(result.table().text("plausible_taxa").counts()).containsOnlyKeys("Aus brevis | Aus albus");
        assertThat(Arrays.stream(Numbers.column(result.table().text("confidence"))).max().orElseThrow()).isLessThan(0.6);
    }

    @Test
    void aRangeIsAPriorUnlessTheMapsAreTrusted() {
        var split = new GeneratedSplit(folder, 600, 1, THREE_IN_TEN);
        split.study.record("mismapped", 0.1, 1.5, 100).record("sound", 0.1, 0.2, 100);
        var weighed = split.study.run("run", QUICK);
        assertThat(weighed.row("sound")).containsEntry("disambiguation_method", "geo").containsEntry("ml_confidence", "");
        assertThat(weighed.number("sound", "confidence")).isBetween(0.8, 0.9999).isEqualTo(weighed.number("sound", "p_Aus_albus"));
        for (List<String> flags : List.of(List.of("--trust-maps", "--model", "neighbours"), List.of("--model", "range-rule"))) {
            assertThat(split.study.run("run", flags).row("mismapped"))
                    .containsEntry("final_taxon", ALBUS)
                    .containsEntry("disambiguation_method", "geo")
                    .containsEntry("confidence", "1");
        }
    }

    @Test
    void identifiedRecordsAreCountedNeverRenamedAndListedOnlyIfAsked() throws IOException {
        var study = new EquatorStudy(folder).record("astray", BREVIS, 0.1, 0.2, 10, "").scatter(300, 1)
                .record("unsure", "Aus cf. brevis", 0.1, 3, 10, "").record("nowhere", BREVIS, "", "", "", "");
        var usual = study.run("run", QUICK);
        assertThat(usual.lore().out()).contains("2 records that already bore a new name");
        assertThat(usual.lore().err()).contains("The new name on 1 record was not used");
        assertThat(usual.table().size()).isEqualTo(300);
        assertThat(ParquetInput.read(usual.folder().resolve("features.parquet")).size()).isEqualTo(300);
        List<String> sources = usual.text("disambiguated.csv").lines().skip(1).toList();

        var included = study.run("run", "--include-identified", QUICK);
        assertThat(included.text("disambiguated.csv").lines().skip(2).limit(300)).containsExactlyElementsOf(sources);
        assertThat(included.row("astray")).containsEntry("final_taxon", BREVIS).containsEntry("disambiguation_method", "identified");
        assertThat(included.row("astray").get("flags")).contains("contradicts_map");
        assertThat(included.row("nowhere")).containsEntry("final_taxon", BREVIS);

        var ignored = study.run("run", "--ignore-identified", QUICK);
        assertThat(ignored.lore().out()).doesNotContain("already bore");
        assertThat(ignored.folder().resolve("cache/model/evidence.json")).doesNotExist();
        assertThat(Lore.refusal(study.command("x", "--ignore-identified", "--include-identified"))).contains("contradict");
    }

    @Test
    void aNewNameThatAPortalFiledUnderTheOldOneStands() {
        var study = new EquatorStudy(folder);
        Path file = study.write("gbif.csv", "gbifID,species,verbatimScientificName,lat,lon\na,Aus albus,Aus albus,0.1,1\nb,Aus albus,Aus brevis Sm.,0.1,1.7\n");
        Lore.succeed("run", "--data-dir", folder.resolve("run"), "--occurrences-file", file, "--ranges-file", study.ranges(), "--source-taxa", ALBUS, "--dest-taxa", "Aus", "--dpi", 30);
        assertThat(new Results(folder.resolve("run")).cells("disambiguated.csv", "final_taxon")).containsExactly(ALBUS, BREVIS);
        assertThat(new Results(folder.resolve("run")).cells("disambiguated.csv", "disambiguation_method")).containsExactly("geo", "ml");
    }

    @Test
    void newlyIdentifiedRecordsCountTowardRetraining() throws IOException {
        var split = new GeneratedSplit(folder, 1200, 2, (specimen, chance) -> chance < 0.1);
        split.study.run("run", QUICK);
        split.study.scatter(10, 2);
        assertThat(split.study.run("run", QUICK).stagesRun()).contains("predict").doesNotContain("train");
        IntStream.range(0, 10).forEach(i -> split.study.record("new" + i, BREVIS, 0.05 * i + 0.1, 1.5, 10, ""));
        var revised = split.study.run("run", QUICK);
        assertThat(revised.stagesRun()).contains("train");
        assertThat(revised.json("manifest.json").at("/stages/features/counts/sites_sampled").asInt()).isEqualTo(10);

        Collections.shuffle(split.study.records, new Random(1));
        assertThat(split.study.run("fresh", QUICK).text("disambiguated.csv").lines()).containsExactlyInAnyOrderElementsOf(revised.text("disambiguated.csv").lines().toList());
    }

    @Test
    void featuresThatHaveLostTheirEvidenceAreRefused() throws IOException {
        Path run = new GeneratedSplit(folder, 100, 2, THREE_IN_TEN).study.runByRule().folder();
        Path moved = Files.copy(run.resolve("features.parquet"), folder.resolve("features.parquet"));
        assertThat(Lore.refusal("train", "--features", moved, "--output", folder.resolve("model.json"))).contains("evidence_features.parquet");
    }
}
