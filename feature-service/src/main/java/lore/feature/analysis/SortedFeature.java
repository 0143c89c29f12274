package lore.feature.analysis;

import java.util.Arrays;

/**
 * One feature's present values in ascending order, each with its record's taxon. Every test of a feature works from
 * this one sort.
 */
record SortedFeature(double[] values, int[] taxa, int[] countOfTaxon) {

    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;

    /** Equal values stay in the order of {@code rows}; {@code taxonOfRow} is indexed like the column. */
    static SortedFeature of(float[] column, int[] rows, int[] taxonOfRow, int taxonCount) {
        long[] keys = new long[rows.length];
        int size = 0;
        for (int row : rows) {
            if (Float.isFinite(column[row])) {
                int bits = Float.floatToRawIntBits(column[row] + 0f);
                keys[size++] = ((long) (bits < 0 ? ~bits : bits ^ Integer.MIN_VALUE) << 32) | taxonOfRow[row];
            }
        }
        keys = radixSorted(keys, size);
        SortedFeature sorted = new SortedFeature(new double[size], new int[size], new int[taxonCount]);
        for (int i = 0; i < size; i++) {
            int bits = (int) (keys[i] >>> 32);
            sorted.values[i] = Float.intBitsToFloat(bits < 0 ? bits ^ Integer.MIN_VALUE : ~bits);
            sorted.taxa[i] = (int) keys[i];
            sorted.countOfTaxon[sorted.taxa[i]]++;
        }
        return sorted;
    }

    /** By the upper 32 bits. Stable, and several times faster than a comparison sort. */
    private static long[] radixSorted(long[] keys, int size) {
        long[] from = keys;
        long[] to = new long[size];
        for (int shift = 32; shift < 64; shift += DIGIT_BITS) {
            int[] starts = new int[DIGITS + 1];
            for (int i = 0; i < size; i++) {
                starts[((int) (from[i] >>> shift) & (DIGITS - 1)) + 1]++;
            }
            for (int digit = 0; digit < DIGITS; digit++) {
                starts[digit + 1] += starts[digit];
            }
            for (int i = 0; i < size; i++) {
                to[starts[(int) (from[i] >>> shift) & (DIGITS - 1)]++] = from[i];
            }
            long[] spare = from;
            from = to;
            to = spare;
        }
        return from;
    }

    int size() {
        return values.length;
    }

    int taxaPresent() {
        return (int) Arrays.stream(countOfTaxon).filter(count -> count > 0).count();
    }

    double mean() {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / size();
    }
}
