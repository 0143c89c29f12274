package lore.core.table;

import java.util.Arrays;

/** Quantiles by linear interpolation, as NumPy and R give by default. NaN values are left out. */
public final class Quantiles {
    private Quantiles() {}

    public static double median(double[] values) {
        return of(values, 0.5);
    }

    /** NaN when there is no value. */
    public static double of(double[] values, double share) {
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double rank = share * (sorted.length - 1);
        int below = (int) rank;
        return rank == below ? sorted[below] : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
    }
}
