package lore.gis.raster;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import lore.core.table.Rows;
import lore.gis.geodesy.Crs;
import lore.gis.geodesy.Geodesy;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Boxes and areas of grids on the ground. */
public final class Extents {

    /** A box bends in another CRS, so it is followed by a lattice of this many steps each way. */
    private static final int STEPS = 64;

    private Extents() {}

    /** Longitudes and latitudes that hold the grid. */
    public static Envelope inDegrees(Grid grid) {
        Envelope box = in(Crs.wgs84(), grid);
        double[] x = {0, 0};
        double[] y = {90, -90};
        if (!grid.crs().isGeographic()) {
            grid.crs().fromWgs84(x, y);
            grid.toCells(x, y);
            for (int pole : Rows.where(2, i -> !Double.isNaN(x[i]))) {
                box.expandToInclude(new Envelope(-180, 180, 90 - 180.0 * pole, 90 - 180.0 * pole));
            }
        }
        return box;
    }

    /** The box that holds the grid in some CRS. */
    public static Envelope in(Crs crs, Grid grid) {
        double[][] points = lattice(new Envelope(0, grid.width(), 0, grid.height()));
        for (int i = 0; i < points[0].length; i++) {
            double column = points[0][i];
            points[0][i] = grid.x(column, points[1][i]);
            points[1][i] = grid.y(column, points[1][i]);
        }
        if (!crs.equals(grid.crs())) {
            grid.crs().toWgs84(points[0], points[1]);
            crs.fromWgs84(points[0], points[1]);
        }
        return boxOf(points);
    }

    /** The box that holds a box of longitudes and latitudes in some CRS. */
    public static Envelope in(Crs crs, Envelope degrees) {
        double[][] points = lattice(degrees);
        crs.fromWgs84(points[0], points[1]);
        return boxOf(points);
    }

    /** The whole cells of the grid that meet a box of longitudes and latitudes; perhaps none. */
    public static Window window(Grid grid, Envelope degrees) {
        Envelope box = in(grid.crs(), degrees);
        Envelope cells = new Envelope();
        for (double turn : grid.crs().isGeographic() ? new double[] {0, 360, -360} : new double[] {0}) {
            Envelope turned = new Envelope();
            for (int corner = 0; corner < 4 && !box.isNull(); corner++) {
                double x = corner % 2 == 0 ? box.getMinX() : box.getMaxX();
                turned.expandToInclude(cellOf(grid, x + turn, corner < 2 ? box.getMinY() : box.getMaxY()));
            }
            if (!Window.around(turned, grid).isEmpty()) {
                cells.expandToInclude(turned);
            }
        }
        return Window.around(cells, grid);
    }

    /** Where a grid lies in another, if its cells are some of that one's. */
    public static Optional<Window> partOf(Grid whole, Grid part) {
        Coordinate corner = cellOf(whole, part.originX(), part.originY());
        Window window = new Window((int) Math.rint(corner.x), (int) Math.rint(corner.y), part.width(), part.height());
        boolean fits = whole.crs().equals(part.crs())
                && window.column() >= 0
                && window.row() >= 0
                && window.column() + part.width() <= whole.width()
                && window.row() + part.height() <= whole.height();
        for (int i = 0; i < 3; i++) {
            int column = i == 1 ? part.width() : 0;
            int row = i == 2 ? part.height() : 0;
            Coordinate there = cellOf(whole, part.x(column, row), part.y(column, row));
            fits &= there.distance(new Coordinate(window.column() + (double) column, window.row() + (double) row))
                    < 1e-3;
        }
        return fits ? Optional.of(window) : Optional.empty();
    }

    /** Square cells of the given size, on its multiples, that hold the box. */
    public static Grid covering(Crs crs, Envelope box, double cellSize) {
        double west = Math.floor(box.getMinX() / cellSize + 1e-6) * cellSize;
        double north = Math.ceil(box.getMaxY() / cellSize - 1e-6) * cellSize;
        int width = (int) Math.max(1, Math.ceil((box.getMaxX() - west) / cellSize - 1e-6));
        int height = (int) Math.max(1, Math.ceil((north - box.getMinY()) / cellSize - 1e-6));
        return new Grid(crs, width, height, west, cellSize, 0, north, 0, -cellSize);
    }

    /** Square kilometres of ground in each cell of a piece; 0 for a cell off the Earth. */
    public static double[] cellAreas(Grid grid, Window piece) {
        double[] areas = new double[piece.cells()];
        if (grid.crs().isGeographic() && grid.yPerColumn() == 0 && grid.xPerRow() == 0) {
            for (int row = 0; row < piece.height(); row++) {
                double band = fromEquator(grid.y(0, piece.row() + row)) - fromEquator(grid.y(0, piece.row() + row + 1));
                int start = row * piece.width();
                Arrays.fill(areas, start, start + piece.width(), Math.abs(band * grid.xPerColumn()) / 1e6);
            }
            return areas;
        }
        // A projection's scale changes slowly, so one cell stands for a patch up to about 20 km wide.
        double metres =
                Math.hypot(grid.xPerColumn(), grid.yPerColumn()) * grid.crs().metresPerUnit();
        int patch = (int) Math.max(1, 20_000 / metres);
        int across = (piece.width() + patch - 1) / patch;
        double[] patches = middleAreas(grid, piece, patch, across);
        Arrays.setAll(areas, i -> patches[i / piece.width() / patch * across + i % piece.width() / patch]);
        return areas;
    }

    private static double[] middleAreas(Grid grid, Window piece, int patch, int across) {
        double[] areas = new double[across * ((piece.height() + patch - 1) / patch)];
        double[][] sides = {{0, 0.5}, {1, 0.5}, {0.5, 0}, {0.5, 1}};
        double[] x = new double[4 * areas.length];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int column = piece.column() + Math.min(piece.width() - 1, i / 4 % across * patch + patch / 2);
            int row = piece.row() + Math.min(piece.height() - 1, i / 4 / across * patch + patch / 2);
            x[i] = grid.x(column + sides[i % 4][0], row + sides[i % 4][1]);
            y[i] = grid.y(column + sides[i % 4][0], row + sides[i % 4][1]);
        }
        grid.crs().toWgs84(x, y);
        IntFunction<Vector3D> point = i -> new Vector3D(Geodesy.cartesian(y[i], x[i]));
        for (int i = 0; i < areas.length; i++) {
            Vector3D wide = point.apply(4 * i + 1).subtract(point.apply(4 * i));
            double area = wide.crossProduct(point.apply(4 * i + 3).subtract(point.apply(4 * i + 2)))
                    .getNorm();
            areas[i] = Double.isFinite(area) ? area / 1e6 : 0;
        }
        return areas;
    }

    private static double fromEquator(double latitude) {
        return Geodesy.areaFromEquator(Math.max(-90, Math.min(90, latitude)));
    }

    /** The column and row of a point in the grid's CRS, on the grid or off it. */
    static Coordinate cellOf(Grid grid, double x, double y) {
        double east = x - grid.originX();
        double north = y - grid.originY();
        double area = grid.xPerColumn() * grid.yPerRow() - grid.xPerRow() * grid.yPerColumn();
        return new Coordinate(
                (east * grid.yPerRow() - north * grid.xPerRow()) / area,
                (north * grid.xPerColumn() - east * grid.yPerColumn()) / area);
    }

    private static double[][] lattice(Envelope box) {
        double[][] points = new double[2][(STEPS + 1) * (STEPS + 1)];
        for (int i = 0; i < points[0].length; i++) {
            int down = i / (STEPS + 1);
            points[0][i] = box.getMinX() + box.getWidth() * (i % (STEPS + 1)) / STEPS;
            points[1][i] = box.getMinY() + box.getHeight() * down / STEPS;
        }
        return points;
    }

    private static Envelope boxOf(double[][] points) {
        Envelope box = new Envelope();
        for (int i : Rows.where(points[0].length, i -> !Double.isNaN(points[0][i]))) {
            box.expandToInclude(points[0][i], points[1][i]);
        }
        return box;
    }
}
