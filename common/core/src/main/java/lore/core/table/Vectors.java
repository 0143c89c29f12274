package lore.core.table;

import java.util.Arrays;

/** Arithmetic on whole columns. */
public final class Vectors {

    private Vectors() {}

    /** In four running sums, which a processor adds side by side. */
    public static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    /** A new array: the first plus a multiple of the second. */
    public static double[] plus(double[] a, double times, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) { sum[i] = a[i] + times * b[i]; }
        return sum;
    }

    /** Scaled, in place, to add up to 1. */
    public static double[] normalised(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= sum;
        }
        return values;
    }

    public static float[] toFloats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    public static double[] toDoubles(float[] values) {
        double[] doubles = new double[values.length];
        Arrays.setAll(doubles, i -> values[i]);
        return doubles;
    }

    /** The first NaN in a stretch, or its end. */
    public static int nextGap(float[] values, int from, int to) {
        int at = from;
        while (at < to && !Float.isNaN(values[at])) {
            at++;
        }
        return at;
    }

    public static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }
}
