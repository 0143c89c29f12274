package lore.gis.geodesy;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import lore.core.BadInputException;
import lore.core.table.Rows;
import lore.gis.Gdal;
import org.gdal.osr.CoordinateTransformation;
import org.gdal.osr.SpatialReference;
import org.gdal.osr.osrConstants;

/** A coordinate reference system, with x east and y north whatever its definition says. Thread safe. */
public final class Crs {
    private static final Map<String, Crs> BY_WKT = new ConcurrentHashMap<>();
    private static final String WGS84_WKT = osrConstants.SRS_WKT_WGS84_LAT_LONG;

    /** A code, a PROJ string or WKT. GDAL would also take a file name or an address, and fetch it. */
    private static final Pattern DEFINITION =
            Pattern.compile("(?is)[a-z_0-9]+:\\w+|WGS84|NAD27|NAD83|\\+proj=[^/\\\\]*|[a-z_]+\\[.*]");

    private final String wkt;
    private final boolean geographic;
    private final boolean wgs84;
    private final double unit;

    private Crs(String wkt) {
        SpatialReference reference = reference(wkt);
        SpatialReference standard = reference(WGS84_WKT);
        this.wkt = wkt;
        this.geographic = reference.IsGeographic() != 0;
        this.wgs84 = reference.IsSame(standard) != 0;
        this.unit = geographic ? Math.toRadians(Geodesy.MEAN_RADIUS) : reference.GetLinearUnits();
        reference.delete();
        standard.delete();
    }

    public static Crs wgs84() {
        return ofWkt(WGS84_WKT);
    }

    public static Crs ofWkt(String wkt) {
        Gdal.load();
        return BY_WKT.computeIfAbsent(wkt, Crs::new);
    }

    /** From what a user typed: "EPSG:32612", "32612", a PROJ string or WKT. */
    public static Crs of(String typed) {
        Gdal.load();
        String definition = typed.strip().matches("\\d+") ? "EPSG:" + typed.strip() : typed.strip();
        String problem =
                "\"" + typed + "\" is not a coordinate system that GDAL knows. Give a code such as EPSG:32612.";
        if (!DEFINITION.matcher(definition).matches()) {
            throw new BadInputException(problem);
        }
        SpatialReference reference = new SpatialReference();
        try {
            reference.SetFromUserInput(definition);
            return ofWkt(reference.ExportToWkt());
        } catch (RuntimeException e) {
            throw new BadInputException(problem, e);
        } finally {
            reference.delete();
        }
    }

    public String wkt() {
        return wkt;
    }

    public boolean isGeographic() {
        return geographic;
    }

    public boolean isWgs84() {
        return wgs84;
    }

    /** The length of one unit of y; only nominal for degrees. */
    public double metresPerUnit() {
        return unit;
    }

    /** Turns longitudes and latitudes into x and y, in place. A point with no image becomes NaN. */
    public void fromWgs84(double[] x, double[] y) {
        transform(WGS84_WKT, wkt, x, y);
    }

    /** Turns x and y into longitudes and latitudes, in place. A point with no image becomes NaN. */
    public void toWgs84(double[] x, double[] y) {
        transform(wkt, WGS84_WKT, x, y);
    }

    private void transform(String fromWkt, String toWkt, double[] x, double[] y) {
        if (wgs84) {
            return;
        }
        SpatialReference from = reference(fromWkt);
        SpatialReference to = reference(toWkt);
        CoordinateTransformation transformation = CoordinateTransformation.CreateCoordinateTransformation(from, to);
        from.delete();
        to.delete();
        if (transformation == null) {
            throw new BadInputException("GDAL knows no way between WGS 84 and the coordinate system "
                    + wkt.substring(0, Math.min(60, wkt.length())) + ". Save the data in a standard one.");
        }
        int[] rows = Rows.where(x.length, i -> Double.isFinite(x[i]) && Double.isFinite(y[i]));
        double[][] points =
                Arrays.stream(rows).mapToObj(i -> new double[] {x[i], y[i], 0}).toArray(double[][]::new);
        if (rows.length > 0) {
            transformation.TransformPoints(points);
        }
        transformation.delete();
        Arrays.fill(x, Double.NaN);
        Arrays.fill(y, Double.NaN);
        for (int i = 0; i < rows.length; i++) {
            if (Double.isFinite(points[i][0]) && Double.isFinite(points[i][1])) {
                x[rows[i]] = points[i][0];
                y[rows[i]] = points[i][1];
            }
        }
    }

    private static SpatialReference reference(String wkt) {
        SpatialReference reference = new SpatialReference(wkt);
        reference.SetAxisMappingStrategy(osrConstants.OAMS_TRADITIONAL_GIS_ORDER);
        return reference;
    }
}
