package lore.model.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.records.Places;
import lore.core.records.RecordColumns;
import lore.core.space.AzimuthalPlane;
import lore.core.table.Table;
import lore.model.learning.Scaling;
import lore.model.learning.Variable;

/**
 * The functions that a smooth field is a weighted sum of: bilinear functions on lattices of nine spacings, each half the
 * one before, and then the standardised environment. With a ridge penalty such a sum approximates a Gaussian process
 * (Nychka et al. 2015), at a cost that is linear in the places.
 *
 * @param nodes the keys of the lattice nodes next to some training place, ascending
 */
public record FieldBasis(AzimuthalPlane plane, long[] nodes, Scaling environment) {
    public static final int LEVELS = 9;

    private static final int CORNERS = 4;
    private static final int LEVEL_SHIFT = 56;
    private static final int AXIS_BITS = 28;
    private static final float MOST_DEVIATIONS = 4;
    /** Each lattice is turned and shifted against the last, so that their lines do not coincide. */
    private static final double[] COSINES = IntStream.range(0, LEVELS).mapToDouble(level -> Math.cos(0.6 * level)).toArray();

    private static final double[] SINES = IntStream.range(0, LEVELS).mapToDouble(level -> Math.sin(0.6 * level)).toArray();
    private static final double SHIFT = 0.37;

    /** The functions' values at some places: {@code width} of each array for a place, place after place. */
    public record Design(int width, int[] functions, float[] values) {
        /** Adds to each class's score the field at a place. Coefficients are by function, then by class. */
        public void addField(int place, double[] coefficients, double[] scores) {
            for (int entry = place * width; entry < (place + 1) * width; entry++) {
                int first = functions[entry] * scores.length;
                double value = values[entry];
                for (int k = 0; k < scores.length; k++) {
                    scores[k] += value * coefficients[first + k];
                }
            }
        }

        /** Adds to the coefficients' gradient what the scores' gradient at a place implies. */
        public void addGradient(int place, double[] byScore, double[] byCoefficient) {
            for (int entry = place * width; entry < (place + 1) * width; entry++) {
                int first = functions[entry] * byScore.length;
                double value = values[entry];
                for (int k = 0; k < byScore.length; k++) {
                    byCoefficient[first + k] += value * byScore[k];
                }
            }
        }
    }

    public static FieldBasis around(AzimuthalPlane plane, Table places, List<Variable> environment) {
        long[] keys = new long[places.size() * LEVELS * CORNERS];
        corners(plane, places, keys, new float[keys.length], LEVELS * CORNERS);
        Arrays.sort(keys);
        long[] distinct = IntStream.range(0, keys.length).filter(i -> i == 0 || keys[i] != keys[i - 1]).mapToLong(i -> keys[i]).toArray();
        return new FieldBasis(plane, distinct, Scaling.fit(places, environment));
    }

    /** A lattice's spacing, as a multiple of the records' spread. */
    public static double spacing(int level) {
        return 2.0 / (1 << level);
    }

    public int size() {
        return nodes.length + environment.width();
    }

    /** The lattice that a function lies on, or -1 for a variable of the environment. */
    public int level(int function) {
        return function < nodes.length ? (int) (nodes[function] >>> LEVEL_SHIFT) : -1;
    }

    public Design at(Table places) {
        int spatial = LEVELS * CORNERS;
        int variables = environment.width();
        int width = spatial + variables;
        long[] keys = new long[Math.multiplyExact(places.size(), width)];
        float[] values = new float[keys.length];
        int[] functions = new int[keys.length];
        corners(plane, places, keys, values, width);
        float[] standardised = environment.encode(places);
        for (int place = 0; place < places.size(); place++) {
            for (int entry = place * width; entry < place * width + spatial; entry++) {
                int node = Arrays.binarySearch(nodes, keys[entry]);
                functions[entry] = Math.max(0, node);
                values[entry] = node < 0 ? 0 : values[entry];
            }
            for (int j = 0; j < variables; j++) {
                functions[place * width + spatial + j] = nodes.length + j;
                values[place * width + spatial + j] = Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, standardised[place * variables + j]));
            }
        }
        return new Design(width, functions, values);
    }

    /**
     * The four nodes around each place on each lattice. Their weights have unit length, so that the prior variance is
     * the same everywhere, and fade on a lattice that is finer than the place's uncertainty.
     */
    private static void corners(AzimuthalPlane plane, Table places, long[] keys, float[] weights, int width) {
        double[][] positions = Places.positions(places);
        double[] radii = places.doubles(RecordColumns.RADIUS);
        for (int place = 0; place < radii.length; place++) {
            AzimuthalPlane.Offset offset = plane.project(positions[0][place], positions[1][place]);
            for (int level = 0; level < LEVELS; level++) {
                double km = spacing(level) * plane.spreadKm();
                double x = (COSINES[level] * offset.x() - SINES[level] * offset.y()) / km + SHIFT * level;
                double y = (SINES[level] * offset.x() + COSINES[level] * offset.y()) / km + SHIFT * level;
                long column = (long) Math.floor(x);
                long row = (long) Math.floor(y);
                double u = x - (double) column;
                double v = y - (double) row;
                double blur = radii[place] / 1000 / km;
                double length = Math.sqrt((1 - 2 * u * (1 - u)) * (1 - 2 * v * (1 - v)) * (1 + blur * blur));
                for (int corner = 0; corner < CORNERS; corner++) {
                    int east = corner & 1;
                    int north = corner >> 1;
                    int entry = place * width + level * CORNERS + corner;
                    keys[entry] = key(level, column + east, row + north);
                    weights[entry] = (float) ((east == 1 ? u : 1 - u) * (north == 1 ? v : 1 - v) / length);
                }
            }
        }
    }

    private static long key(int level, long column, long row) {
        long middle = 1L << (AXIS_BITS - 1);
        return ((long) level << LEVEL_SHIFT) | ((column + middle) << AXIS_BITS) | (row + middle);
    }
}
