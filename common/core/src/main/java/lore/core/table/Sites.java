package lore.core.table;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Groups rows that are equal in some columns of numbers, such as latitude and longitude, so that work is done once
 * for each group. Groups are numbered in order of first appearance.
 *
 * @param ofRow each row's group
 * @param firstRows each group's first row
 */
public record Sites(int[] ofRow, int[] firstRows) {
    public static Sites of(double[]... columns) {
        int size = columns[0].length;
        int[] slots = new int[Integer.highestOneBit(2 * size + 1) * 2];
        int[] ofRow = new int[size];
        int[] firstRows = new int[size];
        int count = 0;
        for (int row = 0; row < size; row++) {
            int slot = hash(columns, row) & (slots.length - 1);
            while (slots[slot] != 0 && !equal(columns, row, firstRows[slots[slot] - 1])) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] == 0) {
                firstRows[count] = row;
                slots[slot] = ++count;
            }
            ofRow[row] = slots[slot] - 1;
        }
        return new Sites(ofRow, Arrays.copyOf(firstRows, count));
    }

    /** For each wanted row, the first known row with the same numbers, or -1. */
    public static int[] lookUp(double[][] wanted, double[][] known) {
        int knownCount = known[0].length;
        double[][] both = new double[known.length][];
        Arrays.setAll(
                both,
                i -> DoubleStream.concat(Arrays.stream(known[i]), Arrays.stream(wanted[i]))
                        .toArray());
        Sites sites = of(both);
        return IntStream.range(knownCount, both[0].length)
                .map(row -> sites.firstRows[sites.ofRow[row]])
                .map(first -> first < knownCount ? first : -1)
                .toArray();
    }

    public int count() {
        return firstRows.length;
    }

    private static int hash(double[][] columns, int row) {
        long hash = 0;
        for (double[] column : columns) {
            hash = (hash + Double.doubleToLongBits(column[row])) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
    }

    private static boolean equal(double[][] columns, int row, int other) {
        for (double[] column : columns) {
            if (Double.compare(column[row], column[other]) != 0) {
                return false;
            }
        }
        return true;
    }
}
