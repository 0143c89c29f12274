package lore.viz.dashboard;

import lore.core.records.MapPlaces;
import lore.viz.api.Call;

/** A square of the Web Mercator world, which is 2^zoom tiles across. Places in it are pixels from its top left. */
record Tile(int zoom, int column, int row) {
    static final int SIZE = 512;

    /** Pixels beyond the edge that are drawn too, so that no symbol or line is cut at a seam. */
    static final int MARGIN = 12;

    static Tile of(Call call) {
        int zoom = call.number("z", MapPlaces.DEEPEST_ZOOM);
        return new Tile(zoom, call.number("x", (1 << zoom) - 1), call.number("y", (1 << zoom) - 1));
    }

    /** Margin and all. */
    RevisionRecords.Window window() {
        int side = MapPlaces.WORLD >> zoom;
        int margin = side / SIZE * MARGIN;
        return new RevisionRecords.Window(
                column * side - margin, row * side - margin, (column + 1) * side + margin, (row + 1) * side + margin);
    }

    double x(double across) {
        return (across * (1 << zoom) - column) * SIZE;
    }

    double y(double down) {
        return (down * (1 << zoom) - row) * SIZE;
    }

    /** A bit for each side that the pixel lies beyond, margin and all; 0 inside. */
    static int sides(double x, double y) {
        return (x < -MARGIN ? 1 : 0)
                | (x >= SIZE + MARGIN ? 2 : 0)
                | (y < -MARGIN ? 4 : 0)
                | (y >= SIZE + MARGIN ? 8 : 0);
    }
}
