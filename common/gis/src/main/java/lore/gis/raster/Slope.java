package lore.gis.raster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import lore.gis.geodesy.Geodesy;
import org.locationtech.jts.geom.Envelope;

/** Slope by central differences over true ground distances, so that it is right at any latitude and in any CRS. */
public final class Slope {
    private static final int RUN = 16;

    private Slope() {}

    public static double degrees(double gradientAcross, double gradientDown) {
        return Math.toDegrees(Math.atan(Math.hypot(gradientAcross, gradientDown)));
    }

    /** Writes the slope, in degrees, of a window of heights in metres. Cells beyond the window count as neighbours. */
    public static void write(Raster elevation, List<Double> markers, Window window, Path file) throws IOException {
        try (RasterWriter writer = RasterWriter.create(
                file, window.of(elevation.grid()), RasterWriter.CellType.FLOAT32, List.of("slope"))) {
            for (Window piece : elevation.pieces(window)) {
                Window there = new Window(
                        piece.column() - window.column(), piece.row() - window.row(), piece.width(), piece.height());
                writer.write(1, there, of(elevation, markers, piece));
            }
        }
    }

    private static double[] of(Raster elevation, List<Double> markers, Window piece) {
        Grid grid = elevation.grid();
        Window padded = Window.around(
                new Envelope(
                        piece.column() - 1,
                        piece.column() + piece.width() + 1,
                        piece.row() - 1,
                        piece.row() + piece.height() + 1),
                grid);
        double[] heights = elevation.read(1, padded, markers);
        int width = padded.width();
        // Spacing changes slowly along a row, so one measure serves a run of cells.
        int runs = (piece.width() + RUN - 1) / RUN;
        double[] columns = new double[runs * piece.height()];
        double[] rows = new double[columns.length];
        Arrays.setAll(columns, i -> piece.column() + Math.min(piece.width() - 1, i % runs * RUN + RUN / 2));
        Arrays.setAll(rows, i -> piece.row() + Math.floorDiv(i, runs));
        double[] across = spacing(grid, columns, rows, 1, 0);
        double[] down = spacing(grid, columns, rows, 0, 1);
        double[] slopes = new double[piece.cells()];
        Arrays.setAll(slopes, cell -> {
            int run = cell / piece.width() * runs + cell % piece.width() / RUN;
            int column = piece.column() - padded.column() + cell % piece.width();
            int row = piece.row() - padded.row() + cell / piece.width();
            int i = row * width + column;
            return degrees(
                    gradient(
                            column > 0 ? heights[i - 1] : Double.NaN,
                            heights[i],
                            column + 1 < width ? heights[i + 1] : Double.NaN,
                            across[run]),
                    gradient(
                            row > 0 ? heights[i - width] : Double.NaN,
                            heights[i],
                            row + 1 < padded.height() ? heights[i + width] : Double.NaN,
                            down[run]));
        });
        return slopes;
    }

    /** Rise over run at the middle of three cells: one-sided beside a gap or an edge, and NaN at a gap. */
    public static double gradient(double before, double here, double after, double spacing) {
        if (Double.isNaN(here) || Double.isNaN(before)) {
            return (after - here) / spacing;
        }
        return Double.isNaN(after) ? (here - before) / spacing : (after - before) / (2 * spacing);
    }

    /** The metres across the cell at each column and row, in the direction of a step of (1, 0) or (0, 1). */
    public static double[] spacing(Grid grid, double[] columns, double[] rows, int columnStep, int rowStep) {
        double[] x = new double[2 * columns.length];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double side = i % 2 - 0.5;
            double column = Math.floor(columns[i / 2]) + 0.5 + side * columnStep;
            double row = Math.floor(rows[i / 2]) + 0.5 + side * rowStep;
            x[i] = grid.x(column, row);
            y[i] = grid.y(column, row);
        }
        grid.crs().toWgs84(x, y);
        double[] metres = new double[columns.length];
        Arrays.setAll(
                metres,
                i -> Geodesy.chord(
                        Geodesy.cartesian(y[2 * i], x[2 * i]), Geodesy.cartesian(y[2 * i + 1], x[2 * i + 1])));
        return metres;
    }
}
