package lore.core.space;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A k-d tree of places, for finding neighbours anywhere on the globe. Distances are straight lines through a spherical
 * Earth, in kilometres: near enough to rank and weigh neighbours, not to decide what a range holds. Thread safe.
 */
public final class PointTree {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    /** Each range's middle point splits it, on the axis of its depth. */
    private final double[][] points;

    public PointTree(double[] latitudes, double[] longitudes) {
        points = new double[latitudes.length][];
        Arrays.setAll(points, i -> cartesian(latitudes[i], longitudes[i]));
        arrange(0, points.length, 0);
    }

    /** Earth-centred x, y and z in kilometres. */
    public static double[] cartesian(double latitude, double longitude) {
        double phi = Math.toRadians(latitude);
        double lambda = Math.toRadians(longitude);
        double fromAxis = EARTH_RADIUS_KM * Math.cos(phi);
        return new double[] {fromAxis * Math.cos(lambda), fromAxis * Math.sin(lambda), EARTH_RADIUS_KM * Math.sin(phi)};
    }

    public static double squaredDistance(double[] a, double[] b) {
        double x = a[0] - b[0];
        double y = a[1] - b[1];
        double z = a[2] - b[2];
        return x * x + y * y + z * z;
    }

    /** The distances to the nearest places, ascending; fewer than asked for when the tree has fewer. */
    public double[] nearest(double latitude, double longitude, int count) {
        double[] squared = new double[Math.min(count, points.length)];
        Arrays.fill(squared, Double.POSITIVE_INFINITY);
        if (squared.length > 0) {
            search(0, points.length, 0, cartesian(latitude, longitude), squared);
        }
        return Arrays.stream(squared).map(Math::sqrt).toArray();
    }

    private void arrange(int from, int to, int axis) {
        if (to - from > 1) {
            Arrays.sort(points, from, to, Comparator.comparingDouble(point -> point[axis]));
            int middle = (from + to) >>> 1;
            arrange(from, middle, (axis + 1) % 3);
            arrange(middle + 1, to, (axis + 1) % 3);
        }
    }

    private void search(int from, int to, int axis, double[] target, double[] best) {
        if (from >= to) {
            return;
        }
        int middle = (from + to) >>> 1;
        insert(squaredDistance(points[middle], target), best);
        double offset = target[axis] - points[middle][axis];
        int next = (axis + 1) % 3;
        search(offset < 0 ? from : middle + 1, offset < 0 ? middle : to, next, target, best);
        if (offset * offset < best[best.length - 1]) {
            search(offset < 0 ? middle + 1 : from, offset < 0 ? to : middle, next, target, best);
        }
    }

    private static void insert(double value, double[] ascending) {
        int i = ascending.length - 1;
        if (value < ascending[i]) {
            for (; i > 0 && ascending[i - 1] > value; i--) {
                ascending[i] = ascending[i - 1];
            }
            ascending[i] = value;
        }
    }
}
