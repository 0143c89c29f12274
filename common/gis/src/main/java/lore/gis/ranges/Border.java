package lore.gis.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import lore.core.evaluation.Scores;
import lore.gis.geodesy.Geodesy;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;

/**
 * An outline's edges as short straight segments in Earth-centred space, with the inside on their left, in a tree of
 * bounding boxes. Segment i joins vertices i and i + 1. Thread safe.
 */
final class Border {
    /** Degrees. A segment this long strays about 10 cm from the curve on the ground that it stands for. */
    private static final double LONGEST_SEGMENT = 0.02;

    private static final int SEGMENTS_IN_LEAF = 8;

    /** A box, as three minima and three maxima, round either two nodes or a run of segments. */
    private record Node(double[] box, List<Node> children, int from, int to) {}

    /** Longitude, latitude, x, y and z of each vertex. */
    private double[] vertices = new double[5 * 64];

    private int count;
    private final Node root;

    Border(MultiPolygon outline) {
        List<Node> leaves = new ArrayList<>();
        RangeOutline.polygons(outline).forEach(polygon -> {
            addRing(polygon.getExteriorRing(), true, leaves);
            RangeOutline.holes(polygon).forEach(hole -> addRing(hole, false, leaves));
        });
        root = tree(leaves);
    }

    int vertexCount() {
        return count;
    }

    double longitude(int vertex) {
        return vertices[5 * vertex];
    }

    double latitude(int vertex) {
        return vertices[5 * vertex + 1];
    }

    double cartesian(int vertex, int axis) {
        return vertices[5 * vertex + 2 + axis];
    }

    /** The segment nearest to the point, among those not left out; -1 if there is none. */
    int nearest(double[] point, BitSet leftOut) {
        double[] best = {Double.POSITIVE_INFINITY, -1};
        search(root, point, best, segment -> {
            double squared = squaredDistance(segment, point);
            if (squared < best[0] && !leftOut.get(segment)) {
                best[0] = squared;
                best[1] = segment;
            }
        });
        return (int) best[1];
    }

    /** Visits every segment within the straight-line distance of the point, and some others. */
    void near(double[] point, double distance, IntConsumer visitor) {
        search(root, point, new double[] {distance * distance}, visitor);
    }

    /** How far along the segment, from 0 to 1, it comes nearest to the point. */
    double along(int segment, double[] point) {
        double projection = 0;
        double length = 0;
        for (int axis = 0; axis < 3; axis++) {
            double step = cartesian(segment + 1, axis) - cartesian(segment, axis);
            projection += step * (point[axis] - cartesian(segment, axis));
            length += step * step;
        }
        return length == 0 ? 0 : Math.max(0, Math.min(1, projection / length));
    }

    private double squaredDistance(int segment, double[] point) {
        double along = along(segment, point);
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double gap = (1 - along) * cartesian(segment, axis) + along * cartesian(segment + 1, axis) - point[axis];
            sum += gap * gap;
        }
        return sum;
    }

    /** The visitor may shrink {@code reach[0]}, a squared distance, as it goes. */
    private static void search(Node node, double[] point, double[] reach, IntConsumer visitor) {
        if (node.children.isEmpty()) {
            for (int segment = node.from; segment < node.to; segment++) {
                visitor.accept(segment);
            }
            return;
        }
        double toFirst = squaredGap(node.children.get(0).box, point);
        double toSecond = squaredGap(node.children.get(1).box, point);
        int nearer = toFirst <= toSecond ? 0 : 1;
        if (Math.min(toFirst, toSecond) <= reach[0]) {
            search(node.children.get(nearer), point, reach, visitor);
        }
        if (Math.max(toFirst, toSecond) <= reach[0]) {
            search(node.children.get(1 - nearer), point, reach, visitor);
        }
    }

    private static double squaredGap(double[] box, double[] point) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double below = box[axis] - point[axis];
            double above = point[axis] - box[axis + 3];
            double gap = below > 0 ? below : above > 0 ? above : 0;
            sum += gap * gap;
        }
        return sum;
    }

    private void addRing(LinearRing ring, boolean anticlockwise, List<Node> leaves) {
        boolean asDrawn = Orientation.isCCWArea(ring.getCoordinates()) == anticlockwise;
        Coordinate[] points = (asDrawn ? ring : ring.reverse()).getCoordinates();
        int first = count;
        addVertex(points[0].x, points[0].y);
        for (int i = 1; i < points.length; i++) {
            Coordinate from = points[i - 1];
            Coordinate to = points[i];
            int steps = (int) Math.ceil(from.distance(to) / LONGEST_SEGMENT);
            for (int step = 1; step <= steps; step++) {
                addVertex(from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps);
            }
        }
        for (int from = first; from < count - 1; from += SEGMENTS_IN_LEAF) {
            int to = Math.min(from + SEGMENTS_IN_LEAF, count - 1);
            double[] box = emptyBox();
            for (int vertex = from; vertex <= to; vertex++) {
                for (int axis = 0; axis < 3; axis++) {
                    widen(box, axis, cartesian(vertex, axis));
                }
            }
            leaves.add(new Node(box, List.of(), from, to));
        }
    }

    private void addVertex(double longitude, double latitude) {
        if (5 * count == vertices.length) {
            vertices = Arrays.copyOf(vertices, 5 * (count + count / 2));
        }
        vertices[5 * count] = longitude;
        vertices[5 * count + 1] = latitude;
        System.arraycopy(Geodesy.cartesian(latitude, longitude), 0, vertices, 5 * count + 2, 3);
        count++;
    }

    /** Halves the leaves along their widest axis, again and again. */
    private static Node tree(List<Node> leaves) {
        if (leaves.size() <= 1) {
            return leaves.isEmpty() ? new Node(emptyBox(), List.of(), 0, 0) : leaves.get(0);
        }
        double[] box = emptyBox();
        for (Node leaf : leaves) {
            for (int i = 0; i < 6; i++) {
                widen(box, i % 3, leaf.box[i]);
            }
        }
        int widest = Scores.likeliest(new double[] {box[3] - box[0], box[4] - box[1], box[5] - box[2]});
        leaves.sort(Comparator.comparingDouble(leaf -> leaf.box[widest] + leaf.box[widest + 3]));
        int half = leaves.size() / 2;
        return new Node(box, List.of(tree(leaves.subList(0, half)), tree(leaves.subList(half, leaves.size()))), 0, 0);
    }

    private static double[] emptyBox() {
        double far = Double.MAX_VALUE;
        return new double[] {far, far, far, -far, -far, -far};
    }

    private static void widen(double[] box, int axis, double value) {
        box[axis] = Math.min(box[axis], value);
        box[axis + 3] = Math.max(box[axis + 3], value);
    }
}
