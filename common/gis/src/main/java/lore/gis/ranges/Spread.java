package lore.gis.ranges;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.space.PointTree;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Vectors;
import lore.gis.geodesy.Crs;
import lore.gis.vector.Reprojection;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;

/** How widely some places are spread, measured on an equal-area map that is centred on them. */
public final class Spread {

    /** The Red List's cell for the area of occupancy. */
    private static final double CELL_METRES = 2000;

    private final Crs crs;
    private final double[] x;
    private final double[] y;

    private Spread(Crs crs, double[] x, double[] y) {
        this.crs = crs;
        this.x = x;
        this.y = y;
    }

    /** A place with a NaN is passed over by every measure. */
    public static Spread of(double[] latitudes, double[] longitudes) {
        double[] sum = new double[3];
        for (int row : Rows.where(latitudes.length, row -> !Double.isNaN(latitudes[row] + longitudes[row]))) {
            sum = Vectors.plus(sum, 1, PointTree.cartesian(latitudes[row], longitudes[row]));
        }
        // Whole degrees, so that a few more records do not shift the cells.
        Crs crs = Crs.of(Text.format(
                "+proj=laea +lat_0=%.0f +lon_0=%.0f +datum=WGS84",
                Math.toDegrees(Math.atan2(sum[2], Math.hypot(sum[0], sum[1]))),
                Math.toDegrees(Math.atan2(sum[1], sum[0]))));
        Spread spread = new Spread(crs, longitudes.clone(), latitudes.clone());
        crs.fromWgs84(spread.x, spread.y);
        return spread;
    }

    /** Some of the places, on the same map and so in the same cells. */
    public Spread select(int[] rows) {
        return new Spread(crs, Rows.select(x, rows), Rows.select(y, rows));
    }

    /** The convex hull's area, or the area of occupancy if that is more, as the Red List asks. */
    public double extentOfOccurrenceKm2() {
        return Math.max(convexHull().getArea() / 1e6, areaOfOccupancyKm2());
    }

    /** The area of the 2 km cells that hold a place. */
    public double areaOfOccupancyKm2() {
        UnaryOperator<double[]> cells = metres -> Arrays.stream(placed())
                .mapToDouble(i -> Math.floor(metres[i] / CELL_METRES) + 0.0)
                .toArray();
        return Sites.of(cells.apply(x), cells.apply(y)).count() * CELL_METRES * CELL_METRES / 1e6;
    }

    /** The convex hull with a margin, in WGS 84. */
    public MultiPolygon hull(double marginKm) {
        Geometry widened = convexHull().buffer(1000 * marginKm, 16);
        Geometry degrees = Reprojection.toWgs84(List.of(widened), crs, Path.of("The hull of the records"))
                .get(0);
        // A vertex right on the antimeridian would hide that the outline crosses it.
        Geometry eastward = degrees.copy();
        Stream.of(eastward.getCoordinates()).forEach(point -> point.setX((point.x + 360) % 360));
        eastward.geometryChanged();
        boolean crosses = degrees.getEnvelopeInternal().getWidth() > 180
                && eastward.getEnvelopeInternal().getWidth() < 180;
        return RangeOutline.of(List.of(crosses ? eastward : degrees)).geometry();
    }

    private Geometry convexHull() {
        Coordinate[] points = Arrays.stream(placed())
                .mapToObj(i -> new Coordinate(x[i], y[i]))
                .toArray(Coordinate[]::new);
        return new ConvexHull(points, new GeometryFactory()).getConvexHull();
    }

    private int[] placed() {
        return Rows.where(x.length, i -> !Double.isNaN(x[i]));
    }
}
