package lore.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import lore.core.input.Numbers;
import lore.core.storage.Json;
import lore.core.table.CsvOutput;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real records whose true species are known, with default settings. */
@EnabledIfEnvironmentVariable(named = "LORE_CASES", matches = ".+")
class RealSplitsTest {
    @TempDir
    Path folder;

    private static Path study(String name) {
        return Path.of(System.getenv("LORE_CASES"), name);
    }

    private Table run(String name, Object... flags) throws IOException {
        return run(name, study(name).resolve("occurrences.csv"), flags);
    }

    private Table run(String name, Path occurrences, Object... flags) throws IOException {
        Path study = study(name);
        Map<?, ?> taxa = Json.read(study.resolve("case.json"), Map.class);
        Lore.succeed(
                "run",
                "--data-dir",
                folder,
                "--dpi",
                30,
                "--occurrences-file",
                occurrences,
                "--ranges-file",
                study.resolve("ranges.gpkg"),
                "--raster-dir",
                study.resolve("rasters"),
                "--source-taxa",
                taxa.get("source_taxa"),
                "--dest-taxa",
                taxa.get("dest_taxa"),
                List.of(flags));
        return TableFiles.read(folder.resolve("disambiguated.csv"));
    }

    private static Map<String, String> truth(String name) {
        Table truth = TableFiles.read(study(name).resolve("truth.csv"));
        Map<String, String> taxa = new TreeMap<>();
        IntStream.range(0, truth.size())
                .forEach(row -> taxa.put(
                        truth.text("gbifID").text(row), truth.text("true_taxon").text(row)));
        return taxa;
    }

    private static double accuracy(Table result, int[] rows, Map<String, String> truth) {
        return (double) Arrays.stream(rows)
                        .filter(row -> result.text("final_taxon")
                                .text(row)
                                .equals(truth.get(result.text("gbifID").text(row))))
                        .count()
                / rows.length;
    }

    private static int[] modelled(Table result) {
        return Rows.where(
                result.size(),
                row -> result.text("disambiguation_method").text(row).startsWith("ml"));
    }

    private static double meanConfidence(Table result, int[] rows) {
        return Arrays.stream(Rows.select(Numbers.column(result.text("confidence")), rows))
                .average()
                .orElseThrow();
    }

    private static int[] named(Table result) {
        return Rows.where(result.size(), row -> !result.text("final_taxon").isEmpty(row));
    }

    /** An unnamed record costs 1. */
    private static double brier(Table result, Map<String, String> truth) {
        double sum = result.size();
        for (String taxon : new TreeSet<>(truth.values())) {
            double[] stated = Numbers.column(result.text("p_" + taxon.replace(' ', '_')));
            for (int row : named(result)) {
                sum += stated[row]
                        * (stated[row]
                                - (taxon.equals(truth.get(result.text("gbifID").text(row))) ? 2 : 0));
            }
        }
        return sum / result.size();
    }

    @ParameterizedTest
    @CsvSource({"malus-crabapples, 0.83, 0.26", "ariolimax-slugs, 0.99, 0.02", "vipera-iberian-vipers, 0.90, 0.13"})
    void withMapsAloneNamesAreRightAndConfidenceIsHonest(String name, double least, double mostBrier)
            throws IOException {
        Map<String, String> truth = truth(name);
        Table result = run(name);
        assertThat(result.size()).isEqualTo(truth.size());
        assertThat(accuracy(result, Rows.all(result.size()), truth)).isGreaterThanOrEqualTo(least);
        assertThat(brier(result, truth)).isLessThanOrEqualTo(mostBrier);
        assertThat(meanConfidence(result, named(result)))
                .isCloseTo(accuracy(result, named(result), truth), within(0.07));
    }

    /** Three sites in ten already bear their true names. */
    @ParameterizedTest
    @CsvSource({"bothrops-lanceheads, 0.12", "vipera-iberian-vipers, 0.02"})
    void aMixedDownloadBeatsTheRangeRule(String name, double margin) throws IOException {
        Map<String, String> truth = truth(name);
        Table records = TableFiles.read(study(name).resolve("occurrences.csv"));
        TextColumn names = TextColumn.of(records.size(), row -> {
            String site = records.text("decimalLatitude").text(row) + " "
                    + records.text("decimalLongitude").text(row);
            return new SplittableRandom(site.hashCode()).nextDouble() < 0.3
                    ? truth.get(records.text("gbifID").text(row))
                    : records.text("species").text(row);
        });
        Path mixed = folder.resolve("mixed.csv");
        CsvOutput.write(records.with("species", names).with("verbatimScientificName", names), mixed);

        Table byRule = run(name, mixed, "--model", "range-rule");
        Table result = run(name, mixed);
        double right = accuracy(result, Rows.all(result.size()), truth);
        assertThat(right).isGreaterThan(accuracy(byRule, Rows.all(byRule.size()), truth) + margin);
        assertThat(meanConfidence(result, named(result))).isCloseTo(right, within(0.05));
    }

    /** Only a dozen of its records are ambiguous: too few to judge confidence by. */
    @Test
    void aVerySmallSplitIsNamedToo() throws IOException {
        Map<String, String> truth = truth("lycalopex-foxes");
        Table result = run("lycalopex-foxes");

        assertThat(result.size()).isEqualTo(truth.size());
        assertThat(accuracy(result, Rows.all(result.size()), truth)).isGreaterThanOrEqualTo(0.95);
    }

    @Test
    void aFewConfirmedRecordsImproveTheOthers() throws IOException {
        String name = "malus-crabapples";
        Map<String, String> truth = truth(name);
        Table unaided = run(name);
        double gain = 0;
        for (int seed = 1; seed <= 4; seed++) {
            List<String> ids = new ArrayList<>(truth.keySet());
            Collections.shuffle(ids, new Random(seed));
            Path confirmed = Files.writeString(
                    folder.resolve("confirmed.csv"),
                    "gbifID,taxon\n"
                            + ids.stream()
                                    .limit(ids.size() / 20)
                                    .map(id -> id + "," + truth.get(id) + "\n")
                                    .collect(joining()));
            Table aided = run(name, "--confirmed", confirmed);
            gain += accuracy(aided, modelled(aided), truth) - accuracy(unaided, modelled(aided), truth);
        }
        assertThat(gain).isPositive();
    }
}
