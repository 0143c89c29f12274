package lore.core.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantilesTest {
    @Test
    void interpolatesAndLeavesGapsOut() {
        double[] values = {10, Double.NaN, 1, 4, 2};

        assertThat(Quantiles.median(values)).isEqualTo(3);
        assertThat(Quantiles.of(values, 0.75)).isEqualTo(5.5);
        assertThat(Quantiles.of(values, 1)).isEqualTo(10);
        assertThat(values).as("left as they were").startsWith(10).endsWith(1, 4, 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 1000})
    void ranksAsSortingDoes(int distinct) {
        double[] values = new SplittableRandom(distinct)
                .ints(200, 0, distinct)
                .asDoubleStream()
                .toArray();
        double[] sorted = Arrays.stream(values).sorted().toArray();

        assertThat(IntStream.range(0, values.length)
                        .mapToDouble(place -> Quantiles.ranked(values.clone(), place))
                        .toArray())
                .isEqualTo(sorted);
    }
}
