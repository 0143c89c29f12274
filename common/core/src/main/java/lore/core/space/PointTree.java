package lore.core.space;

import java.util.Arrays;
import lore.core.table.Quantiles;

/**
 * A k-d tree of places, for finding neighbours anywhere on the globe. Distances are straight lines through a spherical
 * Earth, in kilometres: near enough to rank and weigh neighbours, not to decide what a range holds. Thread safe.
 */
public final class PointTree {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    /** So few points are quicker to go through than to split. */
    private static final int LEAF = 12;

    private final double[][] points;

    /** The least x, y and z of each node's points, then the greatest. Node n's halves are nodes 2n and 2n + 1. */
    private final double[][] boxes;

    public PointTree(double[] latitudes, double[] longitudes) {
        points = new double[latitudes.length][];
        Arrays.setAll(points, i -> cartesian(latitudes[i], longitudes[i]));
        boxes = new double[4 * (1 + points.length / LEAF)][];
        arrange(1, 0, points.length);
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
            search(1, 0, points.length, cartesian(latitude, longitude), squared);
        }
        Arrays.setAll(squared, i -> Math.sqrt(squared[i]));
        return squared;
    }

    /** Halves the points across the longest side of their box. */
    private void arrange(int node, int from, int to) {
        double far = Double.POSITIVE_INFINITY;
        double[] box = {far, far, far, -far, -far, -far};
        for (int i = from; i < to; i++) {
            for (int axis = 0; axis < 3; axis++) {
                box[axis] = Math.min(box[axis], points[i][axis]);
                box[axis + 3] = Math.max(box[axis + 3], points[i][axis]);
            }
        }
        boxes[node] = box;
        if (to - from > LEAF) {
            int wider = box[3] - box[0] > box[4] - box[1] ? 0 : 1;
            int longest = box[wider + 3] - box[wider] > box[5] - box[2] ? wider : 2;
            halve(from, to, longest);
            arrange(2 * node, from, (from + to) >>> 1);
            arrange(2 * node + 1, (from + to) >>> 1, to);
        }
    }

    /** Puts the points that are lower on an axis in the first half. */
    private void halve(int from, int to, int axis) {
        double[] coordinates = new double[to - from];
        for (int i = from; i < to; i++) {
            coordinates[i - from] = points[i][axis];
        }
        double median = Quantiles.ranked(coordinates, coordinates.length / 2);
        for (int low = from, i = from, high = to; i < high; ) {
            double[] point = points[i];
            int place = point[axis] < median ? low++ : point[axis] > median ? --high : i;
            points[i] = points[place];
            points[place] = point;
            i += point[axis] > median ? 0 : 1;
        }
    }

    /** Going by boxes, and not by splitting planes, keeps a search from far outside the points short. */
    private void search(int node, int from, int to, double[] target, double[] best) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                insert(squaredDistance(points[i], target), best);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double low = squaredGap(boxes[2 * node], target);
        double high = squaredGap(boxes[2 * node + 1], target);
        for (int turn = 0; turn < 2; turn++) {
            boolean lower = (low <= high) == (turn == 0);
            if ((lower ? low : high) < best[best.length - 1]) {
                search(lower ? 2 * node : 2 * node + 1, lower ? from : middle, lower ? middle : to, target, best);
            }
        }
    }

    private static double squaredGap(double[] box, double[] target) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double gap = target[axis] < box[axis]
                    ? box[axis] - target[axis]
                    : target[axis] > box[axis + 3] ? target[axis] - box[axis + 3] : 0;
            sum += gap * gap;
        }
        return sum;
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
