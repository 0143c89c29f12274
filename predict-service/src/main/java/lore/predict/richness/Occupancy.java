package lore.predict.richness;

import java.util.Arrays;
import java.util.BitSet;
import lore.gis.raster.Grid;
import lore.gis.raster.RunLengths;
import lore.gis.raster.Window;

/** One species on the richness grid: the few cells that it occupies, and all those of which anything is known. Not thread safe. */
final class Occupancy {

    private final int gridWidth;
    private final double threshold;
    private final BitSet known = new BitSet();
    private int[] cells = new int[1024];
    private float[] values = new float[cells.length];
    private int count;
    private boolean negative;

    /** With a threshold of NaN, values count as they are. */
    Occupancy(Grid grid, double threshold) {
        gridWidth = grid.width();
        this.threshold = threshold;
    }

    /** Its presence, from 0 to 1 as a rule, in each cell of a window; NaN where nothing is known. */
    void add(Window window, RunLengths presence) {
        int start = 0;
        for (int run = 0; run < presence.ends().length; run++) {
            double value = presence.values()[run];
            int length = presence.ends()[run] - start;
            if (!Double.isNaN(value)) {
                int first =
                        (window.row() + start / window.width()) * gridWidth + window.column() + start % window.width();
                known.set(first, first + length);
                for (int cell = first; value != 0 && cell < first + length; cell++) {
                    occupy(cell, value);
                }
            }
            start += length;
        }
    }

    private void occupy(int cell, double value) {
        negative |= value < 0;
        if (value < threshold) {
            return;
        }
        if (count == cells.length) {
            cells = Arrays.copyOf(cells, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        cells[count] = cell;
        values[count++] = Double.isNaN(threshold) ? (float) value : 1;
    }

    boolean hasNegative() {
        return negative;
    }

    BitSet known() {
        return known;
    }

    double km2(CellAreas areas) {
        return areas.weightedSum(Arrays.copyOf(cells, count), values);
    }

    void addTo(float[] sums, double weight) {
        for (int i = 0; i < count; i++) {
            sums[cells[i]] += (float) (weight * values[i]);
        }
    }
}
