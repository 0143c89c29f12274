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
import java.util.TreeMap;
import java.util.stream.IntStream;
import lore.core.storage.Json;
import lore.core.table.Rows;
import lore.core.table.Table;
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
        Path study = study(name);
        Map<?, ?> taxa = Json.read(study.resolve("case.json"), Map.class);
        Lore.succeed(
                "run",
                "--data-dir",
                folder,
                "--dpi",
                30,
                "--occurrences-file",
                study.resolve("occurrences.csv"),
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

    @ParameterizedTest
    @CsvSource({"malus-crabapples, 0.83", "ariolimax-slugs, 0.975"})
    void namesAreRightAndConfidenceIsHonest(String name, double least) throws IOException {
        Map<String, String> truth = truth(name);
        Table result = run(name);
        double confidence = Arrays.stream(modelled(result))
                .mapToDouble(
                        row -> Double.parseDouble(result.text("ml_confidence").text(row)))
                .average()
                .orElseThrow();

        assertThat(result.size()).isEqualTo(truth.size());
        assertThat(accuracy(result, Rows.all(result.size()), truth)).isGreaterThanOrEqualTo(least);
        assertThat(confidence).isCloseTo(accuracy(result, modelled(result), truth), within(0.10));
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
