package lore.core.table;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Picks rows out of arrays. */
public final class Rows {
    private Rows() {}

    public static int[] all(int count) {
        return where(count, row -> true);
    }

    public static int[] where(int count, IntPredicate test) {
        int[] rows = new int[count];
        int found = 0;
        for (int row = 0; row < count; row++) {
            if (test.test(row)) {
                rows[found++] = row;
            }
        }
        return found == count ? rows : Arrays.copyOf(rows, found);
    }

    public static int[] select(int[] values, int[] rows) {
        int[] chosen = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = values[rows[i]];
        }
        return chosen;
    }

    public static double[] select(double[] values, int[] rows) {
        double[] chosen = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = values[rows[i]];
        }
        return chosen;
    }

    public static float[] select(float[] values, int[] rows) {
        float[] chosen = new float[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = values[rows[i]];
        }
        return chosen;
    }

    /** The values put back at the rows that they were picked from, with NaN in the others. */
    public static double[] spread(double[] values, int[] rows, int size) {
        double[] all = Vectors.filled(size, Double.NaN);
        for (int i = 0; i < rows.length; i++) {
            all[rows[i]] = values[i];
        }
        return all;
    }

    /** A shuffled copy. */
    public static int[] shuffled(int[] rows, SplittableRandom random) {
        int[] order = rows.clone();
        for (int i = order.length - 1; i > 0; i--) {
            int j = random.nextInt(i + 1);
            int held = order[i];
            order[i] = order[j];
            order[j] = held;
        }
        return order;
    }
}
