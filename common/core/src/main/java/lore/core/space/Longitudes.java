package lore.core.space;

import java.util.Arrays;

/** Longitudes in degrees, which meet themselves at the antimeridian. */
public final class Longitudes {
    private Longitudes() {}

    /** Within 180 degrees of their circular mean, so that 179 and -179 are neighbours. */
    public static double[] unwrapped(double[] longitudes) {
        double sines = 0;
        double cosines = 0;
        for (double longitude : longitudes) {
            sines += Math.sin(Math.toRadians(longitude));
            cosines += Math.cos(Math.toRadians(longitude));
        }
        double middle = Math.toDegrees(Math.atan2(sines, cosines));
        double[] unwrapped = new double[longitudes.length];
        Arrays.setAll(unwrapped, i -> longitudes[i] + 360 * Math.rint((middle - longitudes[i]) / 360));
        return unwrapped;
    }
}
