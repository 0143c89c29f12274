package lore.gis.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Valid polygons laid on a grid: which cell centres they hold, and what share of each cell they cover. Memory depends
 * on their vertices and on the window asked for, never on their extent. Thread safe.
 */
public final class Footprint {

    /** In degrees: an edge is straight in longitude and latitude, so it bends on a projected grid. */
    private static final double LONGEST_EDGE = 0.05;

    /** An edge in cell coordinates, from its upper end down. Its turn is 1 where a row enters the polygon, else -1. */
    private record Edge(double x, double top, double bottom, double drift, int turn) {
        double xAt(double y) {
            return x + (y - top) * drift;
        }
    }

    private final List<Edge> edges = new ArrayList<>();
    private final Envelope bounds = new Envelope();
    private final Window window;

    /** The shape is in WGS 84; only its polygons count. */
    public Footprint(Geometry shape, Grid grid) {
        Geometry near = grid.crs().isGeographic() ? shape : Densifier.densify(nearGrid(shape, grid), LONGEST_EDGE);
        for (Object part : PolygonExtracter.getPolygons(near)) {
            Polygon polygon = (Polygon) part;
            for (double turn : grid.crs().isGeographic() ? new double[] {0, 360, -360} : new double[] {0}) {
                add(polygon, grid, turn);
            }
        }
        window = Window.around(bounds, grid);
    }

    /** A projection may have no image, or a wild one, of the far side of the Earth. */
    private static Geometry nearGrid(Geometry shape, Grid grid) {
        Envelope box = Extents.inDegrees(grid);
        box.expandBy(1);
        return box.contains(shape.getEnvelopeInternal())
                ? shape
                : OverlayNGRobust.overlay(shape, shape.getFactory().toGeometry(box), OverlayNG.INTERSECTION);
    }

    private void add(Polygon polygon, Grid grid, double shift) {
        Coordinate[] shell = inCells(polygon.getExteriorRing(), grid, shift);
        Envelope box = CoordinateArrays.envelope(shell);
        if (box.intersects(new Envelope(0, grid.width(), 0, grid.height()))) {
            bounds.expandToInclude(box);
            addRing(shell, 1);
            for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
                addRing(inCells(polygon.getInteriorRingN(i), grid, shift), -1);
            }
        }
    }

    private static Coordinate[] inCells(LinearRing ring, Grid grid, double shift) {
        Coordinate[] points = ring.getCoordinates();
        double[] x = Arrays.stream(points).mapToDouble(point -> point.x).toArray();
        double[] y = Arrays.stream(points).mapToDouble(point -> point.y).toArray();
        grid.crs().fromWgs84(x, y);
        return IntStream.range(0, x.length)
                .filter(i -> !Double.isNaN(x[i]))
                .mapToObj(i -> Extents.cellOf(grid, x[i] + shift, y[i]))
                .toArray(Coordinate[]::new);
    }

    private void addRing(Coordinate[] ring, int sign) {
        int turn = ring.length > 3 && Orientation.isCCWArea(ring) ? -sign : sign;
        for (int i = 0; i < ring.length; i++) {
            Coordinate from = ring[i];
            Coordinate to = ring[(i + 1) % ring.length];
            if (from.y != to.y) {
                Coordinate upper = from.y < to.y ? from : to;
                double drift = (to.x - from.x) / (to.y - from.y);
                edges.add(new Edge(upper.x, upper.y, Math.max(from.y, to.y), drift, from.y < to.y ? turn : -turn));
            }
        }
    }

    /** The cells of the grid that it may touch. */
    public Window window() {
        return window;
    }

    /** For each cell of the piece, 1 if its centre is inside, else 0. */
    public double[] centres(Window piece) {
        double[] steps = new double[piece.cells()];
        for (Edge edge : edges) {
            int first = (int) Math.max(piece.row(), Math.ceil(edge.top - 0.5));
            for (int row = first; row < piece.row() + piece.height() && row + 0.5 < edge.bottom; row++) {
                double column = Math.floor(edge.xAt(row + 0.5) + 0.5) - piece.column();
                if (column < piece.width()) {
                    steps[(row - piece.row()) * piece.width() + (int) Math.max(0, column)] += edge.turn;
                }
            }
        }
        return summedAlongRows(steps, piece);
    }

    /** For each cell of the piece, the exact share of it that is covered. */
    public double[] shares(Window piece) {
        double[] steps = new double[piece.cells()];
        for (Edge edge : edges) {
            int first = (int) Math.max(piece.row(), Math.floor(edge.top));
            for (int row = first; row < piece.row() + piece.height() && row < edge.bottom; row++) {
                double top = Math.max(edge.top, row);
                double bottom = Math.min(edge.bottom, row + 1);
                double left = Math.min(edge.xAt(top), edge.xAt(bottom)) - piece.column();
                double right = Math.max(edge.xAt(top), edge.xAt(bottom)) - piece.column();
                double before = 0;
                for (int i = (int) Math.max(0, Math.floor(left)); i < piece.width() && before < 1; i++) {
                    double share = shareRightOf(left - i, right - i);
                    steps[(row - piece.row()) * piece.width() + i] += edge.turn * (bottom - top) * (share - before);
                    before = share;
                }
            }
        }
        return summedAlongRows(steps, piece);
    }

    /** The share of a unit square that lies right of a line which crosses its height between these two x. */
    private static double shareRightOf(double left, double right) {
        if (right <= 0) {
            return 1;
        }
        return right - left < 1e-7
                ? Math.max(0, Math.min(1, 1 - left))
                : (rampIntegral(1 - left) - rampIntegral(1 - right)) / (right - left);
    }

    private static double rampIntegral(double upTo) {
        return upTo <= 0 ? 0 : upTo < 1 ? upTo * upTo / 2 : upTo - 0.5;
    }

    private static double[] summedAlongRows(double[] steps, Window piece) {
        for (int start = 0; start < steps.length; start += piece.width()) {
            double sum = 0;
            for (int i = start; i < start + piece.width(); i++) {
                sum += steps[i];
                steps[i] = Math.abs(sum) < 1e-9 ? 0 : Math.min(1, Math.abs(sum));
            }
        }
        return steps;
    }
}
