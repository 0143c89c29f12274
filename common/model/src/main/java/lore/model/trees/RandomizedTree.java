package lore.model.trees;

import java.util.Arrays;
import java.util.SplittableRandom;
import lore.core.table.Rows;

/**
 * An extremely randomized tree for two classes: each split is the best of one random threshold on each of a few columns.
 * Nodes are in
 * preorder, so a split's lower branch is the next node.
 *
 * @param columns what each node splits on; -1 for a leaf
 * @param values a split's threshold, or a leaf's share of class 1
 * @param uppers the node for rows above the threshold
 */
public record RandomizedTree(int[] columns, float[] values, int[] uppers) {

    /** A stored tree whose branch led backwards would be walked without end. */
    public RandomizedTree {
        for (int node = 0; node < columns.length; node++) {
            if (columns[node] >= 0 && uppers[node] <= node) {
                throw new IllegalArgumentException("A branch of a tree leads backwards");
            }
        }
    }

    /** Adds its prediction to the sum of each row of a matrix. */
    void addTo(double[] sums, float[] matrix, int width) {
        for (int row = 0; row < sums.length; row++) {
            int node = 0;
            while (columns[node] >= 0) {
                node = matrix[row * width + columns[node]] > values[node] ? uppers[node] : node + 1;
            }
            sums[row] += values[node];
        }
    }

    /** Grows trees on the rows of one matrix. Not thread safe. */
    static final class Grower {

        /** The gain is the fall in Gini impurity, up to a constant. */
        private record Split(int column, float threshold, double gain) {}

        private static final Split NONE = new Split(-1, 0, Double.NEGATIVE_INFINITY);

        private final float[] matrix;
        private final int width;
        private final double[] observed;
        private final int leafSize;
        private final SplittableRandom random;

        private int[] columns = {};
        private float[] values = {};
        private int[] uppers = {};
        private int nodes;

        Grower(float[] matrix, double[] observed, int leafSize, SplittableRandom random) {
            this.matrix = matrix;
            this.width = matrix.length / observed.length;
            this.observed = observed;
            this.leafSize = leafSize;
            this.random = random;
        }

        RandomizedTree grow(int[] sample) {
            columns = new int[2 * sample.length];
            values = new float[columns.length];
            uppers = new int[columns.length];
            nodes = 0;
            branch(sample);
            return new RandomizedTree(
                    Arrays.copyOf(columns, nodes), Arrays.copyOf(values, nodes), Arrays.copyOf(uppers, nodes));
        }

        private void branch(int[] rows) {
            int node = nodes++;
            double[] classes = Rows.select(observed, rows);
            double presences = 0;
            for (double value : classes) {
                presences += value;
            }
            boolean pure = presences == 0 || presences == rows.length;
            Split split = pure || rows.length <= leafSize ? NONE : bestSplit(rows, classes, presences);
            columns[node] = split.column;
            values[node] = split.column < 0 ? (float) (presences / rows.length) : split.threshold;
            if (split.column >= 0) {
                branch(side(rows, split, false));
                uppers[node] = nodes;
                branch(side(rows, split, true));
            }
        }

        private int[] side(int[] rows, Split split, boolean upper) {
            return Rows.select(
                    rows,
                    Rows.where(rows.length, i -> (matrix[rows[i] * width + split.column] > split.threshold) == upper));
        }

        /** Among the square root of the columns, counting only those that vary here. */
        private Split bestSplit(int[] rows, double[] classes, double presences) {
            Split best = NONE;
            float[] cells = new float[rows.length];
            int[] order = Rows.shuffled(Rows.all(width), random);
            for (int next = 0, tried = 0; next < width && tried < (int) Math.sqrt(width); next++) {
                float least = Float.POSITIVE_INFINITY;
                float most = Float.NEGATIVE_INFINITY;
                for (int i = 0; i < rows.length; i++) {
                    cells[i] = matrix[rows[i] * width + order[next]];
                    least = cells[i] < least ? cells[i] : least;
                    most = cells[i] > most ? cells[i] : most;
                }
                if (least < most) {
                    tried++;
                    float threshold = least + random.nextFloat() * (most - least);
                    double gain = gain(cells, classes, presences, threshold);
                    best = gain > best.gain ? new Split(order[next], threshold, gain) : best;
                }
            }
            return best;
        }

        private double gain(float[] cells, double[] classes, double presences, float threshold) {
            int above = 0;
            double presentAbove = 0;
            for (int i = 0; i < cells.length; i++) {
                if (cells[i] > threshold) {
                    above++;
                    presentAbove += classes[i];
                }
            }
            int below = cells.length - above;
            double presentBelow = presences - presentAbove;
            return Math.min(above, below) == 0
                    ? NONE.gain
                    : presentAbove * presentAbove / above + presentBelow * presentBelow / below;
        }
    }
}
