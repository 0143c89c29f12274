package lore.core.space;

import java.util.Arrays;
import lore.core.table.Quantiles;
import lore.core.table.Sites;

/**
 * An azimuthal equidistant projection about the middle of some places, so that grids need not mind the antimeridian or
 * the poles.
 *
 * @param spreadKm three quarters of the places lie within this of the centre; it sets every scale of the model
 */
public record AzimuthalPlane(double latitude, double longitude, double spreadKm) {
    private static final double EARTH_RADIUS_KM = 6371.0088;
    private static final double LEAST_SPREAD_KM = 1;

    /** Kilometres east and north of the centre. */
    public record Offset(double x, double y) {}

    /** Medians, so that a few stray records move nothing. There must be a place. */
    public static AzimuthalPlane around(double[] latitudes, double[] longitudes) {
        double[][] axes = new double[3][latitudes.length];
        for (int i = 0; i < latitudes.length; i++) {
            double[] point = PointTree.cartesian(latitudes[i], longitudes[i]);
            for (int axis = 0; axis < 3; axis++) {
                axes[axis][i] = point[axis];
            }
        }
        double x = Quantiles.median(axes[0]);
        double y = Quantiles.median(axes[1]);
        double z = Quantiles.median(axes[2]);
        double latitude = Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
        double longitude = Math.toDegrees(Math.atan2(y, x));
        double[] centre = PointTree.cartesian(latitude, longitude);
        double[] chords = new double[latitudes.length];
        Arrays.setAll(chords, i -> PointTree.squaredDistance(centre, new double[] {axes[0][i], axes[1][i], axes[2][i]}));
        return new AzimuthalPlane(latitude, longitude, Math.max(LEAST_SPREAD_KM, Math.sqrt(Quantiles.of(chords, 0.75))));
    }

    public Offset project(double placeLatitude, double placeLongitude) {
        double phi = Math.toRadians(placeLatitude);
        double centre = Math.toRadians(latitude);
        double lambda = Math.toRadians(placeLongitude - longitude);
        double cosPhi = Math.cos(phi);
        double along = cosPhi * Math.cos(lambda);
        double east = cosPhi * Math.sin(lambda);
        double north = Math.cos(centre) * Math.sin(phi) - Math.sin(centre) * along;
        double sine = Math.sqrt(east * east + north * north);
        double angle = Math.atan2(sine, Math.sin(centre) * Math.sin(phi) + Math.cos(centre) * along);
        double stretch = sine == 0 ? 0 : EARTH_RADIUS_KM * angle / sine;
        return new Offset(stretch * east, stretch * north);
    }

    /** Groups places by the square of this side that they lie in. */
    public Sites cells(double[] latitudes, double[] longitudes, double sideKm) {
        double[] columns = new double[latitudes.length];
        double[] rows = new double[latitudes.length];
        for (int i = 0; i < rows.length; i++) {
            Offset offset = project(latitudes[i], longitudes[i]);
            columns[i] = Math.floor(offset.x / sideKm) + 0.5;
            rows[i] = Math.floor(offset.y / sideKm) + 0.5;
        }
        return Sites.of(columns, rows);
    }
}
