package lore.core.table;

import java.util.SplittableRandom;

/** Quantiles by linear interpolation, as NumPy and R give by default. NaN values are left out. */
public final class Quantiles {
    private Quantiles() {}

    public static double median(double[] values) {
        return of(values, 0.5);
    }

    /** NaN when there is no value. */
    public static double of(double[] values, double share) {
        double[] known = Rows.select(values, Rows.where(values.length, row -> !Double.isNaN(values[row])));
        if (known.length == 0) {
            return Double.NaN;
        }
        double rank = share * (known.length - 1);
        int below = (int) rank;
        double low = ranked(known, below);
        return rank == below ? low : low + (rank - below) * (ranked(known, below + 1) - low);
    }

    /** The value that sorting would put at a place, by Hoare's selection. It reorders the values, which hold no NaN. */
    public static double ranked(double[] values, int place) {
        SplittableRandom pivots = new SplittableRandom(0); // so that no order of input is slow
        for (int from = 0, to = values.length - 1; from < to; ) {
            double pivot = values[pivots.nextInt(from, to + 1)];
            int low = from;
            int high = to;
            while (low <= high) {
                if (values[low] < pivot) {
                    low++;
                } else if (values[high] > pivot) {
                    high--;
                } else {
                    double held = values[low];
                    values[low++] = values[high];
                    values[high--] = held;
                }
            }
            from = place > high ? low : from;
            to = place < low ? high : to;
        }
        return values[place];
    }
}
