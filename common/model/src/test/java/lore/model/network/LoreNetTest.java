package lore.model.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lore.core.records.FeatureColumns.Stream;
import lore.core.stage.Progress;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.learning.Examples;
import lore.model.learning.Response;
import lore.model.learning.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LoreNetTest {
    @Test
    void hasThePublishedNumberOfParameters() {
        assertThat(Architecture.PUBLISHED.parameterCount(
                        Map.of(Stream.NUMERIC, 7, Stream.SOIL, 123, Stream.DATE, 2), 6))
                .isEqualTo(1_547_398);
        assertThat(Architecture.PUBLISHED.parameterCount(
                        Map.of(Stream.NUMERIC, 9, Stream.SOIL, 123, Stream.LAND_COVER, 12, Stream.DATE, 2), 6))
                .isEqualTo(1_748_742);
    }

    @Test
    void halvesTheRateOnAPlateauAndThenStops() {
        Plateau plateau = new Plateau(new Schedule(1, 100, 4, 1, 2, 0, 0.1));

        assertThat(plateau.observe(1)).isTrue();
        assertThat(plateau.observe(0.99999)).as("lower, though no gain").isTrue();
        assertThat(plateau.observe(1)).isFalse();
        assertThat(plateau.rate()).isEqualTo(1);
        plateau.observe(1);
        assertThat(plateau.rate()).isEqualTo(0.5);
        plateau.observe(1);
        assertThat(plateau.exhausted()).isFalse();
        plateau.observe(1);
        assertThat(plateau.exhausted()).isTrue();
    }

    private static Examples names() {
        Table table = Table.EMPTY.with("name", TextColumn.of(600, row -> "name " + row % 3));
        int[] classes = IntStream.range(0, 600).map(row -> row % 3).toArray();
        return Examples.of(table, List.of(new Variable("name", Stream.NAME, true)), Response.classes(classes, 3));
    }

    @Test
    void learnsFromTheNameStreamAlone() {
        Network network = new LoreNet(Architecture.COMPACT, Schedule.SHORT, "auto", Progress.SILENT).fit(names(), 1);

        assertThat(network.predict(Table.EMPTY.with("name", TextColumn.of("name 2")))[0][2])
                .isGreaterThan(0.95);
        assertThat(network.weights()).hasSize(4 * (int) Architecture.COMPACT.parameterCount(Map.of(Stream.NAME, 3), 3));
    }

    @Test
    void plainJavaScoresAsPyTorchDoes() {
        SplittableRandom random = new SplittableRandom(1);
        Examples named = names();
        Table table = named.table();
        List<Variable> variables = new ArrayList<>();
        for (Stream stream : List.of(Stream.NUMERIC, Stream.SOIL, Stream.LAND_COVER, Stream.DATE)) {
            for (int i = 0; i < 3; i++) {
                table = table.with(stream + " " + i, Column.Floats.of(600, row -> row % 3 + 2 * random.nextGaussian()));
                variables.add(new Variable(stream + " " + i, stream, false));
            }
        }
        variables.addAll(named.variables());
        Network network = new LoreNet(
                        new Architecture(48, 2, 3, 1, 2, 8),
                        new Schedule(128, 2, 2, 1e-3, 2, 0.1, 0.15),
                        "cpu",
                        Progress.SILENT)
                .fit(Examples.of(table, variables, named.response()), 1);

        double[][] plain = network.predict(table, "auto", 100);
        double[][] torch = network.predict(table, "cpu", 100);

        assertThat(Math.abs(torch[0][0] - torch[2][0])).as("rows differ").isGreaterThan(1e-3);
        IntStream.range(0, 600).forEach(row -> assertThat(plain[row]).containsExactly(torch[row], within(1e-5)));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void nativeMemoryDoesNotGrowAcrossEpochs() {
        List<Double> outsideHeap = new ArrayList<>();
        Progress meter = new Progress() {
            @Override
            public Task start(String what, long total, String unit) {
                return steps -> outsideHeap.add(mallocMegabytes());
            }

            @Override
            public void note(String message) {}
        };

        new LoreNet(
                        new Architecture(255, 3, 3, 3, 3, 8),
                        new Schedule(128, 120, 120, 1e-4, 120, 0.1, 0.15),
                        "cpu",
                        meter)
                .fit(names(), 1);

        // Keeping a step's tensors would cost 2 MB a step, or 800 MB over these epochs.
        assertThat(outsideHeap).hasSize(120);
        assertThat(outsideHeap.get(119) - outsideHeap.get(19)).isLessThan(60);
    }

    /** Private writable memory, less the Java heap's part of it. */
    private static double mallocMegabytes() {
        try {
            String line = Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(entry -> entry.startsWith("VmData"))
                    .findFirst()
                    .orElseThrow();
            return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0
                    - Runtime.getRuntime().totalMemory() / 1048576.0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
