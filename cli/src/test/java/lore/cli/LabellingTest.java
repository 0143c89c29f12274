package lore.cli;

import static lore.cli.EquatorStudy.ALBUS;
import static lore.cli.EquatorStudy.BREVIS;
import static lore.cli.EquatorStudy.METRES_IN_A_DEGREE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Discs, ranges, names and confirmations, against values worked out by hand. */
class LabellingTest {
    private EquatorStudy study;

    @BeforeEach
    void layOutTheRanges(@TempDir Path folder) {
        study = new EquatorStudy(folder).record("west", 0.5, 1, 100).record("east", 0.5, 3, 300);
    }

    @Test
    void aRecordHasEveryRangeThatItsDiscMeets() {
        double fiveKmShort = 1.8 - 5000 / METRES_IN_A_DEGREE;
        var result = study.range("Aus curtus", 1.0, -0.51, 1.01, -0.5)
                .record("blurred", 0, fiveKmShort, 28_000)
                .record("sharp", 0, fiveKmShort, 4_990)
                .record("around an islet", -0.55, 1.05, 20_000)
                .record("on the edge", 0, 4, 10_000)
                .record("beyond", 0, 4.5, 100)
                .runByRule("--dest-taxa", "Aus");

        assertThat(result.row("west"))
                .containsEntry("final_taxon", ALBUS)
                .containsEntry("disambiguation_method", "geo")
                .containsEntry("ml_confidence", "");
        assertThat(result.row("blurred")).containsEntry("suggested_names", "Aus albus | Aus brevis");
        assertThat(result.row("sharp")).containsEntry("suggested_names", ALBUS);
        assertThat(result.row("around an islet")).containsEntry("suggested_names", "Aus albus | Aus curtus");
        assertThat(result.number("on the edge", "range_share")).isCloseTo(0.5, within(1e-3));
        assertThat(result.row("beyond"))
                .containsEntry("suggested_names", "out_of_range")
                .containsEntry("final_taxon", BREVIS);
        assertThat(result.row("beyond").get("reason"))
                .startsWith("Outside all ranges: 56 km from this one, 256 km from that of Aus albus");
    }

    @Test
    void everyRowIsKeptAsGivenAndInOrder() throws IOException {
        var result = study.record("no place", "", "", "")
                .record("other", "Bus cus", 0.5, 1, 5, "")
                .record("vague", 0.5, 1, 128_577)
                .record("far", 0, 14, 10)
                .record("west", ALBUS, "0.50", 3, "", "=SUM(A1)")
                .runByRule();

        List<String> lines = result.text("disambiguated.csv").lines().toList();
        assertThat(lines.get(0))
                .contains(
                        "eventDate,note,final_taxon,disambiguation_method,suggested_names,ml_prediction,ml_confidence,ml_candidate_match,feat_has_nodata,exclusion_reason,")
                .endsWith("reason,p_Aus_albus,p_Aus_brevis,confidence,plausible_taxa");
        assertThat(lines.stream().skip(1).map(line -> line.split(",", -1)[0]))
                .containsExactly("west", "east", "no place", "vague", "far", "west");
        assertThat(lines.get(6)).startsWith("west,Aus albus,0.50,3,,2001-07-02,'=SUM(A1),Aus brevis,geo,");
        assertThat(result.row("no place"))
                .containsEntry("disambiguation_method", "excluded")
                .containsEntry("exclusion_reason", "missing_coordinates");
        assertThat(result.row("vague"))
                .containsEntry("final_taxon", "")
                .containsEntry("exclusion_reason", "excessive_uncertainty");
        assertThat(result.row("far")).containsEntry("exclusion_reason", "too_far_from_ranges");

        var lenient = study.runByRule("--max-range-distance-km", 1200, "--uncertainty-ceiling", 200_000, "--raw-csv");
        assertThat(lenient.row("far")).containsEntry("final_taxon", BREVIS);
        assertThat(lenient.row("vague")).containsEntry("final_taxon", ALBUS);
        assertThat(lenient.text("disambiguated.csv")).contains(",=SUM(A1),");
    }

    @ParameterizedTest
    @CsvSource({"median, 300", "mean, 800", "2500, 2500"})
    void aMissingUncertaintyIsFilledFromTheUsableOnes(String fill, double metres) {
        var result = study.record("wide", 0.2, 1, 2000)
                .record("too wide", 0.3, 1, 500_000)
                .record("unstated", 0.4, 1, "")
                .runByRule("--uncertainty-fill", fill);
        assertThat(result.feature("unstated", "lore_radius_m")).isEqualTo(metres);
    }

    @Test
    void overlapIsMeasuredOnEachTaxonsWholeRange() throws IOException {
        // A second, equal piece of Aus albus halves its share: 0.4 of 4.4 degrees, against 0.4 of 2.2.
        var result = study.range(ALBUS, -3.2, -1, -1, 1).runByRule();

        assertThat(result.text("allopatry.csv")).contains("Aus albus,Aus brevis,0.090909,0.181818");
        assertThat(result.lore().err()).contains("not allopatric", "The overall overlap is 6.1%");
        assertThat(Lore.refusal(study.command("strict", "--strict-allopatry"))).contains("Aus brevis (18.2%)");
        assertThat(study.runByRule("--strict-allopatry", "--allopatry-threshold", 0.2)
                        .lore()
                        .err())
                .doesNotContain("not allopatric");
    }

    @Test
    void aTaxonWithNoRangeOrAMisspeltOneIsRefused() {
        assertThat(Lore.refusal(study.record("old", "Aus vetustus", 0.1, 1, 10, "")
                        .command("x", "--source-taxa", ALBUS, "Aus vetsutus")))
                .contains("No record is named Aus vetsutus. Did you mean Aus vetustus?");
        assertThat(Lore.refusal(study.command("x", "--dest-taxa", ALBUS, "Aus brevus")))
                .contains("has no range for Aus brevus. Did you mean Aus brevis?");
        assertThat(Lore.refusal(study.command("none", "--dest-taxa", "Bus cus")))
                .contains("has no range for Bus cus");
    }

    @Test
    void aSplitLimitsWhatEachOldNameMayBecome() {
        var result = study.record("kept", "Aus vetus", 0.1, 2.15, 10, "")
                .record("free", 0.1, 2.15, 10)
                .runByRule("--source-taxa", ALBUS, "Aus vetus", "--split", "aus vetus = Aus albus L.");

        assertThat(result.row("kept")).containsEntry("suggested_names", ALBUS).containsEntry("final_taxon", ALBUS);
        assertThat(result.row("free")).containsEntry("final_taxon", BREVIS);
        assertThat(Lore.refusal(study.command("x", "--split", "Aus albus=Aus albus,Aus brevus")))
                .contains("--split names Aus brevus", "Did you mean Aus brevis?");
        assertThat(Lore.refusal(study.command("x", "--split", "Aus vetus=Aus albus")))
                .contains("not one of --source-taxa");
        assertThat(Lore.refusal(study.command("x", "--split", "Aus albus"))).contains("must have the form");
    }

    @Test
    void aSubspeciesNameOutweighsDepthInAnOverlap() {
        var result = study.record("raised", "Aus albus brevis", 0.1, 1.9, 10, "")
                .record("listed", "Aus albus minor", 0.2, 1.9, 10, "")
                .record("unlisted", "Aus albus major", 0.3, 1.9, 10, "")
                .record("astray", "Aus albus brevis", 0.1, 1, 10, "")
                .runByRule("--subspecies", "Aus albus minor=Aus brevis");

        assertThat(Stream.of("raised", "listed", "unlisted")
                        .map(id -> result.row(id).get("final_taxon")))
                .containsExactly(BREVIS, BREVIS, ALBUS);
        assertThat(result.row("astray")).containsEntry("final_taxon", ALBUS);
        assertThat(result.row("astray").get("flags")).contains("subspecies_conflict");
    }

    @Test
    void aConfirmedIdentificationStandsAndAContradictionIsReported() {
        Path confirmed = study.write(
                "dna.csv", "GBIF ID;Taxon\r\nwest;aus brevis\r\n7.0;Aus albus\r\neast;\r\ngone;Aus albus\r\n");
        var result = study.record("7", "", "", "").runByRule("--confirmed", confirmed);

        assertThat(result.row("west"))
                .containsEntry("final_taxon", BREVIS)
                .containsEntry("disambiguation_method", "confirmed");
        assertThat(result.row("7")).containsEntry("final_taxon", ALBUS).containsEntry("exclusion_reason", "");
        assertThat(result.row("east")).containsEntry("disambiguation_method", "geo");
        assertThat(result.lore().err())
                .contains(
                        "The maps contradict 1 of 2 confirmed records (west)",
                        "1 confirmed identification matched no record");

        assertThat(Lore.refusal(
                        study.command("x", "--confirmed", study.write("bad.csv", "gbifID,taxon\nwest,Aus novus\n"))))
                .contains("bad.csv, line 2 names Aus novus");
        assertThat(Lore.refusal(study.command(
                        "x", "--confirmed", study.write("two.csv", "gbifID,taxon\nwest,Aus albus\nwest,Aus brevis\n"))))
                .contains("two.csv, line 3", "Keep one");
    }

    @Test
    void theReviewListCanBeFilledIn() throws IOException {
        var result = study.record("middle", 0.1, 2.01, 10)
                .record("side", 0.1, 2.15, 10)
                .runByRule();
        List<String> lines = result.text("review.csv").lines().toList();
        assertThat(lines.get(0))
                .startsWith("gbifID,taxon,rank,final_taxon,ml_confidence,runner_up,reason,")
                .endsWith(",confidence,plausible_taxa,audit_chance");
        assertThat(lines.stream().skip(1))
                .as("so few records are all drawn")
                .hasSize(4)
                .allMatch(line -> line.endsWith(",1"));

        Path filled = study.write("filled.csv", result.text("review.csv").replace("middle,,", "middle,Aus albus,"));
        var again = study.runByRule("--confirmed", filled);
        assertThat(again.row("middle"))
                .containsEntry("final_taxon", ALBUS)
                .containsEntry("disambiguation_method", "confirmed");
        assertThat(again.row("side")).containsEntry("disambiguation_method", "ml");
    }

    @Test
    void aReviewListThatIsFilledInWhereItLiesIsNotLost() throws IOException {
        Path review = study.runByRule().folder().resolve("review.csv");
        for (String id : List.of("west", "east")) {
            Files.writeString(review, Files.readString(review).replace(id + ",,", id + ",Aus brevis,"));
            study.runByRule("--confirmed", review);
        }
        assertThat(study.runByRule("--confirmed", review)
                        .table()
                        .text("disambiguation_method")
                        .counts())
                .containsOnlyKeys("confirmed");
        assertThat(review.resolveSibling("review-filled-1.csv")).content().contains("west,Aus brevis,");
        assertThat(review.resolveSibling("review-filled-3.csv")).doesNotExist();
    }

    @Test
    void aResultCanBeFedBackInWithNoColumnLost() throws IOException {
        Path earlier = study.write("earlier.csv", study.runByRule().text("disambiguated.csv"));
        Lore.succeed("run", "--config", study.folder.resolve("run/run.yaml"), "--occurrences-file", earlier);

        assertThat(TableFiles.read(study.folder.resolve("run/disambiguated.csv"))
                        .names())
                .contains("input_final_taxon", "final_taxon", "input_p_Aus_albus", "p_Aus_albus");
    }

    @Test
    void featuresAreInPhysicalUnitsAndAGapExcludesOnlyIfAsked() {
        var result = study.record("off the raster", 0, 6.5, 10).runByRule();

        assertThat(result.feature("east", "feat_elevation")).isCloseTo(300, within(1e-3));
        assertThat(result.feature("east", "feat_slope"))
                .isCloseTo(Math.toDegrees(Math.atan(100 / METRES_IN_A_DEGREE)), within(1e-5));
        assertThat(result.feature("east", "feat_cos_doy")).isCloseTo(Math.cos(2 * Math.PI * 183 / 365), within(1e-6));
        assertThat(result.row("off the raster"))
                .containsEntry("feat_has_nodata", "True")
                .containsEntry("final_taxon", BREVIS);
        assertThat(study.runByRule("--exclude-nodata").row("off the raster"))
                .containsEntry("exclusion_reason", "nodata");
        // 275 m is the cell to the west, so only the 325 m cell is left.
        assertThat(study.runByRule("--nodata", 275).feature("east", "feat_elevation"))
                .isCloseTo(325, within(1e-3));
    }

    @Test
    void withTooFewRecordsTheDefaultFallsBackOnTheRangeRule() {
        var result = study.record("between", 0.1, 2.1, 10).run("run");
        assertThat(result.row("between")).containsEntry("final_taxon", BREVIS);
        assertThat(result.lore().err()).contains("shared out by the range rule", "Aus albus (1), Aus brevis (1)");
    }

    @Test
    void withTooFewRecordsForTheNetworkTheRangeLabelsStillStand() {
        var result = study.record("between", 0.1, 2.1, 10).run("run", "--model", "lorenet");

        assertThat(result.row("east")).containsEntry("final_taxon", BREVIS);
        assertThat(result.row("between")).containsEntry("exclusion_reason", "too_few_training_records");
        assertThat(result.lore().err()).contains("No model was trained", "Aus albus (1), Aus brevis (1)");
    }
}
