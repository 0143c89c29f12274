package lore.core.space;

import java.util.Arrays;

/** Longitudes in degrees, which meet themselves at the antimeridian. */
public final class Longitudes {
    private Longitudes() {}

    /** Within 180 degrees of their circular mean, so that 179 and -179 are neighbours. */
    public static double[] unwrapped(double[] longitudes) {
        double middle = Math.toDegrees(Math.atan2(
                Arrays.stream(longitudes).map(Math::toRadians).map(Math::sin).sum(),
                Arrays.stream(longitudes).map(Math::toRadians).map(Math::cos).sum()));
        return Arrays.stream(longitudes)
                .map(longitude -> longitude + 360 * Math.rint((middle - longitude) / 360))
                .toArray();
    }
}
