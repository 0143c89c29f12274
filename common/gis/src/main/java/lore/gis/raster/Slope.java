package lore.gis.raster;

import java.util.Arrays;
import lore.gis.geodesy.Geodesy;

/** Slope by central differences over true ground distances, so that it is right at any latitude and in any CRS. */
public final class Slope {
    private Slope() {}

    public static double degrees(double gradientAcross, double gradientDown) {
        return Math.toDegrees(Math.atan(Math.hypot(gradientAcross, gradientDown)));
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
