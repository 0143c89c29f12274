package lore.gis.raster;

import lore.gis.geodesy.Crs;

/**
 * Where a raster's cells lie. In cell coordinates, (0, 0) is the outer corner of the first cell and (0.5, 0.5) its
 * centre. The six numbers are GDAL's geotransform, in its order.
 */
public record Grid(
        Crs crs,
        int width,
        int height,
        double originX,
        double xPerColumn,
        double xPerRow,
        double originY,
        double yPerColumn,
        double yPerRow) {

    /** In cells: how far rounding may put a point on the edge outside it. */
    private static final double EDGE_SLACK = 1e-6;

    public static Grid of(Crs crs, int width, int height, double[] t) {
        return new Grid(crs, width, height, t[0], t[1], t[2], t[3], t[4], t[5]);
    }

    double[] geoTransform() {
        return new double[] {originX, xPerColumn, xPerRow, originY, yPerColumn, yPerRow};
    }

    public double x(double column, double row) {
        return originX + column * xPerColumn + row * xPerRow;
    }

    public double y(double column, double row) {
        return originY + column * yPerColumn + row * yPerRow;
    }

    /** With each square of so many cells a side merged into one. */
    public Grid coarser(int factor) {
        return new Grid(
                crs,
                (width + factor - 1) / factor,
                (height + factor - 1) / factor,
                originX,
                xPerColumn * factor,
                xPerRow * factor,
                originY,
                yPerColumn * factor,
                yPerRow * factor);
    }

    /** The last column is the first one's western neighbour. */
    boolean circlesTheGlobe() {
        return crs.isGeographic() && Math.abs(Math.abs(width * xPerColumn) - 360) < Math.abs(xPerColumn) / 2;
    }

    /** Turns x and y in this grid's CRS into columns and rows, in place. A point off the grid becomes NaN. */
    public void toCells(double[] x, double[] y) {
        // GDAL's own arithmetic, so that a point on a cell's edge falls in the same cell here as there.
        double[] inverse = org.gdal.gdal.gdal.InvGeoTransform(geoTransform());
        double[] turns = crs.isGeographic() ? new double[] {0, 360, -360} : new double[] {0};
        for (int i = 0; i < x.length; i++) {
            double east = x[i];
            double north = y[i];
            x[i] = Double.NaN;
            y[i] = Double.NaN;
            for (double turn : turns) {
                double column = inverse[0] + inverse[1] * (east + turn) + inverse[2] * north;
                double row = inverse[3] + inverse[4] * (east + turn) + inverse[5] * north;
                if (within(column, width) && within(row, height)) {
                    x[i] = Math.max(0, Math.min(column, Math.nextDown((double) width)));
                    y[i] = Math.max(0, Math.min(row, Math.nextDown((double) height)));
                    break;
                }
            }
        }
    }

    private static boolean within(double cell, int count) {
        return cell >= -EDGE_SLACK && cell <= count + EDGE_SLACK;
    }
}
