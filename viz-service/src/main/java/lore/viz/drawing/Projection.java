package lore.viz.drawing;

import java.awt.geom.Point2D;
import lore.core.Text;

/** Lays the globe, as a sphere of radius 1, on a plane with y to the north. Angles are degrees. */
sealed interface Projection {
    Point2D project(double latitude, double longitude);

    /** Longitude as x and latitude as y; NaN off the globe. The longitude is within 180 degrees of the centre's. */
    Point2D invert(double x, double y);

    String name();

    /** Java 17's own is several times slower, and a map takes millions. */
    private static double arcsine(double sine) {
        return Math.atan(sine / Math.sqrt(Math.max(0, 1 - sine * sine)));
    }

    /** True in distance and direction from its centre. */
    record AzimuthalEquidistant(double latitude, double longitude) implements Projection {
        @Override
        public Point2D project(double toLatitude, double toLongitude) {
            double sin0 = Math.sin(Math.toRadians(latitude));
            double cos0 = Math.cos(Math.toRadians(latitude));
            double sin = Math.sin(Math.toRadians(toLatitude));
            double cos = Math.cos(Math.toRadians(toLatitude));
            double turn = Math.toRadians(toLongitude - longitude);
            double east = cos * Math.sin(turn);
            double north = cos0 * sin - sin0 * cos * Math.cos(turn);
            double sinArc = Math.sqrt(east * east + north * north);
            double arc = Math.atan2(sinArc, sin0 * sin + cos0 * cos * Math.cos(turn));
            return sinArc == 0
                    ? new Point2D.Double(arc, 0)
                    : new Point2D.Double(east * arc / sinArc, north * arc / sinArc);
        }

        @Override
        public Point2D invert(double x, double y) {
            double sin0 = Math.sin(Math.toRadians(latitude));
            double cos0 = Math.cos(Math.toRadians(latitude));
            double arc = Math.sqrt(x * x + y * y);
            double shrink = arc == 0 ? 1 : Math.sin(arc) / arc;
            double sin = Math.cos(arc) * sin0 + y * shrink * cos0;
            return new Point2D.Double(
                    longitude + Math.toDegrees(Math.atan2(x * shrink, cos0 * Math.cos(arc) - y * shrink * sin0)),
                    Math.toDegrees(arcsine(sin)));
        }

        @Override
        public String name() {
            return Text.format(
                    "Azimuthal equidistant projection centred on %.0f°%s, %.0f°%s",
                    Math.abs(latitude), latitude < 0 ? "S" : "N", Math.abs(longitude), longitude < 0 ? "W" : "E");
        }
    }

    /** Šavrič, Patterson and Jenny's equal-area map of the world, on the Greenwich meridian. */
    record EqualEarth() implements Projection {
        private static final double A1 = 1.340264;
        private static final double A2 = -0.081106;
        private static final double A3 = 0.000893;
        private static final double A4 = 0.003796;
        private static final double M = Math.sqrt(3) / 2;

        @Override
        public Point2D project(double latitude, double longitude) {
            double theta = arcsine(M * Math.sin(Math.toRadians(latitude)));
            return new Point2D.Double(Math.toRadians(longitude) * Math.cos(theta) / (M * slope(theta)), height(theta));
        }

        @Override
        public Point2D invert(double x, double y) {
            double theta = y / A1;
            for (int step = 0; step < 5; step++) {
                theta -= (height(theta) - y) / slope(theta);
            }
            double longitude = Math.toDegrees(x * M * slope(theta) / Math.cos(theta));
            return Math.abs(longitude) > 180 || Math.abs(theta) > Math.PI / 3
                    ? new Point2D.Double(Double.NaN, Double.NaN)
                    : new Point2D.Double(longitude, Math.toDegrees(arcsine(Math.sin(theta) / M)));
        }

        private static double height(double theta) {
            double square = theta * theta;
            return theta * (A1 + A2 * square + square * square * square * (A3 + A4 * square));
        }

        private static double slope(double theta) {
            double square = theta * theta;
            return A1 + 3 * A2 * square + square * square * square * (7 * A3 + 9 * A4 * square);
        }

        @Override
        public String name() {
            return "Equal Earth projection";
        }
    }
}
