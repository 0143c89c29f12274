package lore.gis.layers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.gis.raster.Window;

/** Reads a stack a window at a time on one grid, warping the bands that lie on another. Not thread safe. */
public final class StackReader implements AutoCloseable {

    private final RasterStack stack;
    private final Grid grid;
    private final Map<Layer, Raster> opened = new HashMap<>();

    public StackReader(RasterStack stack, Grid grid) {
        this.stack = stack;
        this.grid = grid;
    }

    /** The whole grid, in pieces that suit the first raster's blocks. */
    public List<Window> pieces() {
        return rasterOf(stack.bands().get(0)).pieces(Window.whole(grid));
    }

    /** A column of floats for each band, with a row for each cell. */
    public Table read(Window piece) {
        Table cells = Table.EMPTY;
        for (RasterStack.Band band : stack.bands()) {
            cells = cells.with(
                    band.name(),
                    Vectors.toFloats(
                            rasterOf(band).readOn(piece.of(grid), band.number(), band.categorical(), band.markers())));
        }
        return cells;
    }

    private Raster rasterOf(RasterStack.Band band) {
        return opened.computeIfAbsent(band.layer(), layer -> band.open());
    }

    @Override
    public void close() {
        opened.values().forEach(Raster::close);
    }
}
