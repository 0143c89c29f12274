package lore.predict.richness;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lore.core.table.Vectors;
import lore.gis.raster.Extents;
import lore.gis.raster.Grid;
import lore.gis.raster.Window;

/** Square kilometres of ground in a grid's cells. A tile of them is worked out once, when a species first reaches it. Thread safe. */
final class CellAreas {

    private static final int SIDE = 128;

    private final Grid grid;
    private final Map<Integer, float[]> tiles = new ConcurrentHashMap<>();

    CellAreas(Grid grid) {
        this.grid = grid;
    }

    /** The sum of some cells' areas, each times its value. Cells are numbered row after row. */
    double weightedSum(int[] cells, float[] values) {
        int across = grid.width() / SIDE + 1;
        double sum = 0;
        int held = -1;
        float[] areas = {};
        for (int i = 0; i < cells.length; i++) {
            int row = cells[i] / grid.width();
            int column = cells[i] % grid.width();
            int tile = row / SIDE * across + column / SIDE;
            int left = column - column % SIDE;
            int top = row - row % SIDE;
            if (tile != held) {
                held = tile;
                areas = tiles.computeIfAbsent(
                        tile,
                        none -> Vectors.toFloats(Extents.cellAreas(
                                grid,
                                new Window(
                                        left,
                                        top,
                                        Math.min(SIDE, grid.width() - left),
                                        Math.min(SIDE, grid.height() - top)))));
            }
            sum += (double) values[i] * areas[(row - top) * Math.min(SIDE, grid.width() - left) + column - left];
        }
        return sum;
    }
}
