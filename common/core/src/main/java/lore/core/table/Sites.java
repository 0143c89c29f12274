package lore.core.table;

import java.util.Arrays;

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
        for (int i = 0; i < both.length; i++) {
            both[i] = Arrays.copyOf(known[i], knownCount + wanted[i].length);
            System.arraycopy(wanted[i], 0, both[i], knownCount, wanted[i].length);
        }
        Sites sites = of(both);
        int[] found = new int[wanted[0].length];
        for (int row = 0; row < found.length; row++) {
            int first = sites.firstRows[sites.ofRow[knownCount + row]];
            found[row] = first < knownCount ? first : -1;
        }
        return found;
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
