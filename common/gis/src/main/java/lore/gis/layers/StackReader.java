package lore.gis.layers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.raster.Extents;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.gis.raster.Window;

/** Reads a stack a window at a time on one grid, warping the bands that lie on another. Not thread safe. */
public final class StackReader implements AutoCloseable {

    /** A band's cells for the target grid start at this column and row of the raster. */
    private record Source(RasterStack.Band band, Raster raster, int column, int row, List<Double> markers) {}

    private final Grid grid;
    private final List<Source> sources = new ArrayList<>();
    private final Deque<Raster> opened = new ArrayDeque<>();

    public StackReader(RasterStack stack, Grid grid) {
        this.grid = grid;
        try {
            stack.bands().forEach(band -> sources.add(open(band)));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private Source open(RasterStack.Band band) {
        opened.push(band.open());
        Optional<Window> part = Extents.partOf(band.grid(), grid);
        if (part.isPresent()) {
            return new Source(
                    band, opened.getFirst(), part.get().column(), part.get().row(), band.markers());
        }
        opened.push(opened.getFirst().onGrid(grid, band.categorical(), band.markers()));
        return new Source(band, opened.getFirst(), 0, 0, List.of());
    }

    /** The whole grid, in pieces that suit the first raster's blocks. */
    public List<Window> pieces() {
        return sources.get(0).raster.pieces(Window.whole(grid));
    }

    /** A column of floats for each band, with a row for each cell. */
    public Table read(Window piece) {
        Table cells = Table.EMPTY;
        for (Source source : sources) {
            Window there =
                    new Window(piece.column() + source.column, piece.row() + source.row, piece.width(), piece.height());
            cells = cells.with(
                    source.band.name(),
                    Vectors.toFloats(source.raster.read(source.band.number(), there, source.markers)));
        }
        return cells;
    }

    @Override
    public void close() {
        opened.forEach(Raster::close);
        opened.clear();
    }
}
