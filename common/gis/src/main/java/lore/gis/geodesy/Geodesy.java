package lore.gis.geodesy;

import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Distances and areas on the WGS 84 ellipsoid. Angles are degrees, lengths metres. */
public final class Geodesy {
    public static final double MEAN_RADIUS = 6_371_008.8;

    private static final double EQUATORIAL_RADIUS = Geodesic.WGS84.EquatorialRadius();
    private static final double E2 = Geodesic.WGS84.Flattening() * (2 - Geodesic.WGS84.Flattening());

    private Geodesy() {}

    public static double distance(double lat1, double lon1, double lat2, double lon2) {
        return Geodesic.WGS84.Inverse(lat1, lon1, lat2, lon2, GeodesicMask.DISTANCE).s12;
    }

    /** Earth-centred x, y and z. Straight lines between such points know no antimeridian and no pole. */
    public static double[] cartesian(double latitude, double longitude) {
        double sin = Math.sin(Math.toRadians(latitude));
        double cos = Math.cos(Math.toRadians(latitude));
        double lambda = Math.toRadians(longitude);
        double normal = EQUATORIAL_RADIUS / Math.sqrt(1 - E2 * sin * sin);
        return new double[] {normal * cos * Math.cos(lambda), normal * cos * Math.sin(lambda), normal * (1 - E2) * sin};
    }

    /** The straight line between two {@link #cartesian} points: within 0.1% of the geodesic up to 1,000 km. */
    public static double chord(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** Square metres in the polygons of a geometry whose edges are straight in longitude and latitude. */
    public static double area(Geometry geometry) {
        if (geometry instanceof Polygon polygon) {
            double area = ringArea(polygon.getExteriorRing());
            for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
                area -= ringArea(polygon.getInteriorRingN(i));
            }
            return area;
        }
        return geometry instanceof GeometryCollection parts
                ? IntStream.range(0, parts.getNumGeometries())
                        .mapToDouble(i -> area(parts.getGeometryN(i)))
                        .sum()
                : 0;
    }

    /** Square metres between the equator and a latitude, for each degree of longitude; negative in the south. */
    public static double areaFromEquator(double latitude) {
        double sin = Math.sin(Math.toRadians(latitude));
        double e = Math.sqrt(E2);
        double q = (1 - E2) * (sin / (1 - E2 * sin * sin) + Math.log((1 + e * sin) / (1 - e * sin)) / (2 * e));
        return EQUATORIAL_RADIUS * EQUATORIAL_RADIUS * q / 2 * Math.PI / 180;
    }

    /** Sums the strips under each edge, by the midpoint rule in steps of at most 0.05 degrees. */
    private static double ringArea(LinearRing ring) {
        CoordinateSequence points = ring.getCoordinateSequence();
        double area = 0;
        for (int i = 1; i < points.size(); i++) {
            double width = points.getX(i) - points.getX(i - 1);
            double rise = points.getY(i) - points.getY(i - 1);
            int steps = width == 0 ? 0 : 1 + (int) (Math.abs(rise) / 0.05);
            for (int step = 0; step < steps; step++) {
                area += width / steps * areaFromEquator(points.getY(i - 1) + rise * (step + 0.5) / steps);
            }
        }
        return Math.abs(area);
    }
}
