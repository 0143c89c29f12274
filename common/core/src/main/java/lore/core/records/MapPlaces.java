package lore.core.records;

import java.util.Arrays;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * Where records lie on a zoomable Web Mercator map, and from which zoom each has to be drawn. At any zoom one record
 * stands for all of its kind in a cell of four pixels, so a tile reads few records however many it covers.
 *
 * @param x from the world's west edge, of {@link #WORLD}; {@link #NOWHERE} for a record with no position
 * @param y from its north edge
 * @param firstZooms beyond {@link #DEEPEST_ZOOM} for a record that is never drawn
 */
public record MapPlaces(int[] x, int[] y, int[] firstZooms) {
    public static final int DEEPEST_ZOOM = 16;

    /** Half pixels across the world at the deepest zoom, with tiles of 512. */
    public static final int WORLD = 1 << 26;

    public static final int NOWHERE = -1;

    /** Eight half pixels make a cell. */
    private static final int CELL_BITS = 3;

    private static final int PLACE_BITS = 2 * (Integer.numberOfTrailingZeros(WORLD) - CELL_BITS);
    private static final double LAST_LATITUDE = 85.05;

    /** Of {@link Artifact#ASSIGNMENTS}. The order of its rows does not matter. */
    public static MapPlaces of(Table assignments) {
        double[][] positions = Places.positions(assignments);
        int[] placed = Rows.where(assignments.size(), row -> !Double.isNaN(positions[0][row] + positions[1][row]));
        int[] x = new int[assignments.size()];
        Arrays.fill(x, NOWHERE);
        int[] y = x.clone();
        int[] kinds = RecordKind.groups(assignments).ofRow();
        long[] keys = new long[placed.length];
        for (int i = 0; i < placed.length; i++) {
            int row = placed[i];
            x[row] = (int) Math.min(WORLD - 1, across(positions[1][row]) * WORLD);
            y[row] = (int) (down(positions[0][row]) * WORLD);
            keys[i] = ((long) kinds[row] << PLACE_BITS)
                    | (spaced(y[row] >> CELL_BITS) << 1)
                    | spaced(x[row] >> CELL_BITS);
        }
        return new MapPlaces(x, y, firstZooms(keys, placed, assignments.text(RecordColumns.ID)));
    }

    /**
     * Sorted by their keys, the records of a kind in any cell follow each other. The first of them stands for the
     * cell, so a record is needed from the zoom at which it parts from the one before it.
     */
    private static int[] firstZooms(long[] keys, int[] rows, TextColumn ids) {
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (long key : sorted) {
            if (count == 0 || key != sorted[count - 1]) {
                sorted[count++] = key;
            }
        }
        int[] chosen = new int[count];
        Arrays.fill(chosen, -1);
        for (int i = 0; i < keys.length; i++) {
            int cell = Arrays.binarySearch(sorted, 0, count, keys[i]);
            if (chosen[cell] < 0 || ids.text(rows[i]).compareTo(ids.text(chosen[cell])) < 0) {
                chosen[cell] = rows[i];
            }
        }
        int[] zooms = new int[ids.size()];
        Arrays.fill(zooms, DEEPEST_ZOOM + 1);
        for (int cell = 0; cell < count; cell++) {
            long parted = cell == 0 ? -1 : sorted[cell] ^ sorted[cell - 1];
            zooms[chosen[cell]] = Math.max(0, DEEPEST_ZOOM - (63 - Long.numberOfLeadingZeros(parted)) / 2);
        }
        return zooms;
    }

    /** The bits with a zero between each two, so that x and y can be woven together. */
    private static long spaced(int bits) {
        long spaced = bits;
        spaced = (spaced | (spaced << 16)) & 0x0000FFFF0000FFFFL;
        spaced = (spaced | (spaced << 8)) & 0x00FF00FF00FF00FFL;
        spaced = (spaced | (spaced << 4)) & 0x0F0F0F0F0F0F0F0FL;
        spaced = (spaced | (spaced << 2)) & 0x3333333333333333L;
        return (spaced | (spaced << 1)) & 0x5555555555555555L;
    }

    /** 0 at the world's west edge and 1 at its east. */
    public static double across(double longitude) {
        return longitude / 360 + 0.5;
    }

    /** 0 at the world's north edge and 1 at its south. The poles are pressed onto those edges. */
    public static double down(double latitude) {
        double sin = Math.sin(Math.toRadians(Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude))));
        return 0.5 - Math.log((1 + sin) / (1 - sin)) / (4 * Math.PI);
    }
}
