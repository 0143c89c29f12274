package lore.model.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.evaluation.Scores;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.maxent.Feature;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The forward and backward passes of {@link Mars}, by weighted least squares on every output at once. Each column is
 * multiplied by the roots of the weights, and kept orthogonal to the terms chosen so far. For one use.
 */
final class StepwiseSelection {

    /** The forward pass ends when a step adds less than this to R². */
    private static final double LEAST_GAIN = 0.001;

    /** A column with less than this share of its squared length left is collinear with those chosen. */
    private static final double COLLINEAR = 1e-7;

    private final Examples examples;
    private final List<List<Feature>> candidates;
    private final double[] roots;
    private final double[][] outputs;
    private final double totalSquares;

    StepwiseSelection(Examples examples, List<List<Feature>> candidates) {
        this.examples = examples;
        this.candidates = candidates;
        double total = Arrays.stream(examples.weights()).sum();
        roots = Arrays.stream(examples.weights())
                .map(weight -> Math.sqrt(weight / total))
                .toArray();
        outputs = IntStream.range(0, examples.response().outputs())
                .mapToObj(k -> centred(IntStream.range(0, roots.length)
                        .mapToDouble(row -> examples.response().observed(row, k))
                        .toArray()))
                .toArray(double[][]::new);
        totalSquares = Stream.of(outputs).mapToDouble(y -> Vectors.dot(y, y)).sum();
    }

    List<Feature> select(int mostTerms, double penalty) {
        return backward(forward(mostTerms - 1), penalty);
    }

    private double[] centred(double[] values) {
        for (int row = 0; row < values.length; row++) {
            values[row] *= roots[row];
        }
        removeFrom(values, roots);
        return values;
    }

    private double[] columnOf(Feature term) {
        return centred(term.at(examples.table(), true));
    }

    private static void removeFrom(double[] column, double[] unit) {
        double along = Vectors.dot(column, unit);
        for (int row = 0; row < column.length; row++) {
            column[row] -= along * unit[row];
        }
    }

    /** Makes the column of length 1; false if too little is left of it. */
    private static boolean normalise(double[] column) {
        double squares = Vectors.dot(column, column);
        double scale = squares < COLLINEAR ? 0 : 1 / Math.sqrt(squares);
        for (int row = 0; row < column.length; row++) {
            column[row] *= scale;
        }
        return scale > 0;
    }

    private List<Feature> forward(int limit) {
        List<double[][]> columns = candidates.stream()
                .map(group -> group.stream().map(this::columnOf).toArray(double[][]::new))
                .toList();
        columns.stream().flatMap(Stream::of).forEach(StepwiseSelection::normalise);
        List<Feature> chosen = new ArrayList<>();
        while (chosen.size() < limit && !columns.isEmpty()) {
            double[] gains = columns.stream().mapToDouble(this::gain).toArray();
            int best = Scores.likeliest(gains);
            if (gains[best] <= LEAST_GAIN * totalSquares) {
                break;
            }
            for (int i = 0; i < columns.get(best).length && chosen.size() < limit; i++) {
                double[] unit = columns.get(best)[i].clone();
                if (normalise(unit)) {
                    chosen.add(candidates.get(best).get(i));
                    columns.stream().flatMap(Stream::of).forEach(column -> removeFrom(column, unit));
                }
            }
        }
        return chosen;
    }

    /** The fall in the residual sum of squares from adding one column, or two. */
    private double gain(double[][] group) {
        double[] first = group[0];
        double[] second = group[group.length - 1];
        double firstSquares = Vectors.dot(first, first);
        double slope = firstSquares < COLLINEAR ? 0 : Vectors.dot(first, second) / firstSquares;
        double secondSquares = Vectors.dot(second, second) - slope * slope * firstSquares;
        double gain = 0;
        for (double[] output : outputs) {
            double alongFirst = Vectors.dot(first, output);
            double alongSecond = Vectors.dot(second, output) - slope * alongFirst;
            gain += firstSquares < COLLINEAR ? 0 : alongFirst * alongFirst / firstSquares;
            gain += secondSquares < COLLINEAR ? 0 : alongSecond * alongSecond / secondSquares;
        }
        return gain;
    }

    /** Drops the least useful term in turn, and keeps the set with the least generalised cross-validation error. */
    private List<Feature> backward(List<Feature> terms, double penalty) {
        double[][] columns = terms.stream().map(this::columnOf).toArray(double[][]::new);
        Stream.of(columns).forEach(StepwiseSelection::normalise);
        double[][] gram = products(columns, columns);
        double[][] moments = products(columns, outputs);
        int[] best = {};
        double leastError = error(totalSquares, 0, penalty);
        for (int[] kept = Rows.all(columns.length); kept.length > 0; ) {
            RealMatrix inverse = new LUDecomposition(
                            MatrixUtils.createRealMatrix(gram).getSubMatrix(kept, kept), 0)
                    .getSolver()
                    .getInverse();
            RealMatrix own = MatrixUtils.createRealMatrix(moments).getSubMatrix(kept, Rows.all(outputs.length));
            RealMatrix slopes = inverse.multiply(own);
            double error = error(totalSquares - slopes.transpose().multiply(own).getTrace(), kept.length, penalty);
            if (error < leastError) {
                leastError = error;
                best = kept;
            }
            int weakest = Scores.likeliest(IntStream.range(0, kept.length)
                    .mapToDouble(i -> -Vectors.dot(slopes.getRow(i), slopes.getRow(i)) / inverse.getEntry(i, i))
                    .toArray());
            kept = Rows.select(kept, Rows.where(kept.length, i -> i != weakest));
        }
        return Arrays.stream(best).mapToObj(terms::get).toList();
    }

    private static double[][] products(double[][] left, double[][] right) {
        return Stream.of(left)
                .map(one -> Stream.of(right)
                        .mapToDouble(other -> Vectors.dot(one, other))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** On Kish's effective sample size, since thousands of light background points say little about a few presences. */
    private double error(double residualSquares, int terms, double penalty) {
        double rows = 1 / Arrays.stream(roots).map(root -> Math.pow(root, 4)).sum();
        double freedom = 1 - (1 + terms + penalty * terms / 2) / rows;
        return freedom <= 0 ? Double.POSITIVE_INFINITY : Math.max(0, residualSquares) / (freedom * freedom);
    }
}
