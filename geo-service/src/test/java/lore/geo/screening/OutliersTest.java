package lore.geo.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.TextColumn;
import lore.gis.geodesy.Geodesy;
import org.junit.jupiter.api.Test;

class OutliersTest {
    private static int[] outliers(double[] latitudes, double[] longitudes) {
        Outliers outliers =
                new Outliers(TextColumn.constant("Aus bus", latitudes.length), latitudes, longitudes, row -> true, 1);
        return Rows.where(latitudes.length, outliers::isOutlier);
    }

    /**
     * Along a meridian at 0 to 7 and x degrees, the summed distances are x plus 28, 21, 16, 13, 12, 13, 16 and 21, and
     * 8x - 28. The quartiles are x + 13 and x + 21, so the limit is x + 61, which the last passes at x = 12.71.
     */
    @Test
    void theLimitIsFiveInterquartileRangesAboveTheThirdQuartile() {
        assertThat(outliers(new double[] {0, 1, 2, 3, 4, 5, 6, 7, 12.6}, new double[9]))
                .isEmpty();
        assertThat(outliers(new double[] {0, 1, 2, 3, 4, 5, 6, 7, 12.8}, new double[9]))
                .containsExactly(8);
    }

    @Test
    void sevenRecordsAreTooFewToTell() {
        assertThat(outliers(new double[] {0, 1, 2, 3, 4, 5, 80}, new double[7])).isEmpty();
    }

    @Test
    void theGridGivesWhatEveryPairGivesAcrossTheAntimeridian() {
        Random random = new Random(2);
        int size = 700;
        double[] latitudes = IntStream.range(0, size)
                .mapToDouble(i -> -17 + random.nextGaussian() * (i % 50 == 0 ? 15 : 1))
                .toArray();
        double[] longitudes = random.doubles(size, 178, 182)
                .map(x -> Math.IEEEremainder(x, 360))
                .toArray();
        double[] sums = IntStream.range(0, size)
                .mapToDouble(i -> IntStream.range(0, size)
                        .mapToDouble(j -> Geodesy.distance(latitudes[i], longitudes[i], latitudes[j], longitudes[j]))
                        .sum())
                .toArray();
        double limit = 6 * Quantiles.of(sums, 0.75) - 5 * Quantiles.of(sums, 0.25);
        assertThat(outliers(latitudes, longitudes))
                .hasSizeGreaterThan(5)
                .isEqualTo(Rows.where(size, i -> sums[i] > limit));
    }
}
