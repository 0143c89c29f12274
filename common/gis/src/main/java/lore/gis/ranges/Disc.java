package lore.gis.ranges;

import lore.gis.geodesy.Geodesy;

/**
 * A geodesic disc on an equal-area plane about its centre, being cut by a border.
 *
 * <p>By Green's theorem, the area that a closed border encloses within the disc is a sum over its edges: the triangle
 * that an edge makes with the centre where it runs inside the disc, and the sector where it runs outside. The sectors
 * of all edges add up to a whole disc or to none. So the share is, but for a whole number, the sum of triangle minus
 * sector over just the edges inside the disc.
 */
final class Disc {
    /** Metres. Keeps a vertex at the very centre from having no direction. */
    private static final double NUDGE = 1e-7;

    private static final double ROUNDING = 1e-9;

    private final double[] centre;
    private final double[] east;
    private final double[] north;
    private final double reach;
    private double sum;

    Disc(double latitude, double longitude, double radius) {
        double phi = Math.toRadians(latitude);
        double lambda = Math.toRadians(longitude);
        centre = Geodesy.cartesian(latitude, longitude);
        east = new double[] {-Math.sin(lambda), Math.cos(lambda), 0};
        north = new double[] {-Math.sin(phi) * Math.cos(lambda), -Math.sin(phi) * Math.sin(lambda), Math.cos(phi)};
        reach = 2 * Geodesy.MEAN_RADIUS * Math.sin(Math.min(Math.PI, radius / Geodesy.MEAN_RADIUS) / 2);
    }

    double[] centre() {
        return centre;
    }

    /** The straight line from the centre to the rim, which is also the radius on the plane. */
    double reach() {
        return reach;
    }

    void cut(Border border, int segment) {
        double[] from = onPlane(border, segment);
        double[] to = onPlane(border, segment + 1);
        double dx = to[0] - from[0];
        double dy = to[1] - from[1];
        double a = dx * dx + dy * dy;
        double b = from[0] * dx + from[1] * dy;
        double discriminant = b * b - a * (from[0] * from[0] + from[1] * from[1] - reach * reach);
        if (a == 0 || discriminant <= 0) {
            return;
        }
        double enters = Math.max(0, (-b - Math.sqrt(discriminant)) / a);
        double leaves = Math.min(1, (-b + Math.sqrt(discriminant)) / a);
        if (enters < leaves) {
            double x1 = (1 - enters) * from[0] + enters * to[0];
            double y1 = (1 - enters) * from[1] + enters * to[1];
            double x2 = (1 - leaves) * from[0] + leaves * to[0];
            double y2 = (1 - leaves) * from[1] + leaves * to[1];
            double cross = x1 * y2 - y1 * x2;
            sum += (cross / (reach * reach) - Math.atan2(cross, x1 * x2 + y1 * y2)) / (2 * Math.PI);
        }
    }

    /** When the cuts take nothing off, only the centre can tell all from none. */
    double shareLeftOfCuts(boolean centreInside) {
        if (Math.abs(sum - Math.rint(sum)) < ROUNDING) {
            return centreInside ? 1 : 0;
        }
        return sum - Math.floor(sum);
    }

    /** Lambert's azimuthal projection: the true direction, at the length of the chord. */
    private double[] onPlane(Border border, int vertex) {
        double x = 0;
        double y = 0;
        double chordSquared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double step = border.cartesian(vertex, axis) - centre[axis];
            x += step * east[axis];
            y += step * north[axis];
            chordSquared += step * step;
        }
        double stretch = x == 0 && y == 0 ? 0 : Math.sqrt(chordSquared / (x * x + y * y));
        return new double[] {x * stretch + NUDGE, y * stretch + NUDGE * Math.E};
    }
}
