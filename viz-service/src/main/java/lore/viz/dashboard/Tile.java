package lore.viz.dashboard;

/** A square of the Web Mercator world, which is 2^zoom tiles across. Places in it are pixels from its top left. */
record Tile(int zoom, int column, int row) {
    static final int SIZE = 512;

    /** Pixels beyond the edge that are drawn too, so that no symbol or line is cut at a seam. */
    static final int MARGIN = 10;

    private static final int DEEPEST = 16;
    private static final double LAST_LATITUDE = 85.05;

    static Tile of(Call call) {
        int zoom = call.number("z", DEEPEST);
        return new Tile(zoom, call.number("x", (1 << zoom) - 1), call.number("y", (1 << zoom) - 1));
    }

    /** 0 at the world's west edge and 1 at its east. */
    static double across(double longitude) {
        return longitude / 360 + 0.5;
    }

    /** 0 at the world's north edge and 1 at its south. The poles are pressed onto those edges. */
    static double down(double latitude) {
        double sin = Math.sin(Math.toRadians(Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude))));
        return 0.5 - Math.log((1 + sin) / (1 - sin)) / (4 * Math.PI);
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
