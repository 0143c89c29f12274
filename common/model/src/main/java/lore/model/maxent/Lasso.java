package lore.model.maxent;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.table.Rows;
import lore.core.table.Vectors;

/**
 * Logistic regression with a free intercept and an L1 penalty on each coefficient, by proximal Newton steps. Each step
 * works on the features in use and those that most want to be, through their small Gram matrix.
 */
final class Lasso {

    /** Done when no gradient is further than this share of its penalty from where the optimum has it. */
    private static final double TOLERANCE = 1e-4;

    private static final int MAX_STEPS = 300;
    private static final int MAX_SWEEPS = 20_000;
    private static final int NEWCOMERS = 16;

    private final double[][] features;
    private final double[] observed;
    private final double[] weights;
    private final double[] penalties;

    private double[] coefficients;
    private double[] scores;

    private Lasso(double[][] features, double[] observed, double[] weights, double[] penalties) {
        this.features = features;
        this.observed = observed;
        this.weights = weights;
        this.penalties = penalties;
        double share = Vectors.dot(observed, weights) / Arrays.stream(weights).sum();
        coefficients = new double[features.length];
        scores = Vectors.filled(observed.length, Math.log(share / (1 - share)));
    }

    /** The coefficients that minimise the weighted negative log likelihood plus each one's size times its penalty. */
    static double[] solve(double[][] features, double[] observed, double[] weights, double[] penalties) {
        Lasso lasso = new Lasso(features, observed, weights, penalties);
        int steps = 0;
        while (steps < MAX_STEPS && lasso.step()) {
            steps++;
        }
        return lasso.coefficients;
    }

    /** False when there is nothing left to gain. */
    private boolean step() {
        double[] residuals = new double[scores.length];
        double[] curvatures = new double[scores.length];
        for (int row = 0; row < scores.length; row++) {
            double chance = 1 / (1 + Math.exp(-scores[row]));
            residuals[row] = weights[row] * (observed[row] - chance);
            curvatures[row] = weights[row] * chance * (1 - chance);
        }
        double[] pulls = Stream.of(features)
                .mapToDouble(feature -> Vectors.dot(feature, residuals))
                .toArray();
        double[] faults = IntStream.range(0, pulls.length)
                .mapToDouble(j -> fault(pulls[j], coefficients[j], penalties[j]))
                .toArray();
        double worst = Arrays.stream(faults).max().orElse(0);
        double interceptPull = Arrays.stream(residuals).sum();
        if (worst < TOLERANCE
                && Math.abs(interceptPull)
                        < TOLERANCE * Arrays.stream(penalties).min().orElse(1)) {
            return false;
        }
        int[] working = workingSet(faults);
        // Centring on the curvature takes the intercept out of the problem.
        double total = Arrays.stream(curvatures).sum();
        double[] means = Arrays.stream(working)
                .mapToDouble(j -> Vectors.dot(features[j], curvatures) / total)
                .toArray();
        double[] centredPulls = new double[working.length];
        Arrays.setAll(centredPulls, a -> pulls[working[a]] - means[a] * interceptPull);
        double[] target =
                descend(gram(working, means, curvatures, total), centredPulls, working, Math.min(0.1, worst / 100));

        double[] change = new double[coefficients.length];
        double[] moved = Vectors.filled(scores.length, interceptPull / total);
        for (int a = 0; a < working.length; a++) {
            double delta = target[a] - coefficients[working[a]];
            double[] feature = features[working[a]];
            change[working[a]] = delta;
            for (int row = 0; row < moved.length; row++) {
                moved[row] += delta * (feature[row] - means[a]);
            }
        }
        return advance(change, moved);
    }

    /** How far a coefficient is from the optimality condition, as a share of its penalty. */
    private static double fault(double pull, double coefficient, double penalty) {
        return (coefficient == 0 ? Math.abs(pull) - penalty : Math.abs(pull - Math.copySign(penalty, coefficient)))
                / penalty;
    }

    private int[] workingSet(double[] faults) {
        IntStream newcomers = IntStream.range(0, faults.length)
                .filter(j -> coefficients[j] == 0 && faults[j] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -faults[j]))
                .limit(NEWCOMERS)
                .mapToInt(Integer::intValue);
        return IntStream.concat(IntStream.range(0, faults.length).filter(j -> coefficients[j] != 0), newcomers)
                .toArray();
    }

    private double[][] gram(int[] working, double[] means, double[] curvatures, double total) {
        double[][] gram = new double[working.length][working.length];
        double[] weighted = new double[curvatures.length];
        for (int a = 0; a < working.length; a++) {
            double[] feature = features[working[a]];
            for (int row = 0; row < weighted.length; row++) {
                weighted[row] = feature[row] * curvatures[row];
            }
            for (int b = a; b < working.length; b++) {
                gram[a][b] = Vectors.dot(weighted, features[working[b]]) - total * means[a] * means[b];
                gram[b][a] = gram[a][b];
            }
            // A feature that is constant wherever the curvature is would have none of its own.
            gram[a][a] += 1e-12 * total;
        }
        return gram;
    }

    /** Coordinate descent on the quadratic approximation. */
    private double[] descend(double[][] gram, double[] pulls, int[] working, double tolerance) {
        double[] target = Rows.select(coefficients, working);
        double worst = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && worst > tolerance; sweep++) {
            worst = 0;
            for (int a = 0; a < target.length; a++) {
                double penalty = penalties[working[a]];
                worst = Math.max(worst, fault(pulls[a], target[a], penalty));
                double free = pulls[a] + gram[a][a] * target[a];
                double next = Math.copySign(Math.max(0, Math.abs(free) - penalty), free) / gram[a][a];
                double delta = next - target[a];
                target[a] = next;
                for (int b = 0; delta != 0 && b < pulls.length; b++) {
                    pulls[b] -= delta * gram[a][b];
                }
            }
        }
        return target;
    }

    /** Halves the step until it gains. */
    private boolean advance(double[] change, double[] moved) {
        double before = objective(coefficients, scores);
        for (double length = 1; length > 1e-9; length /= 2) {
            double[] nextCoefficients = Vectors.plus(coefficients, length, change);
            double[] nextScores = Vectors.plus(scores, length, moved);
            if (objective(nextCoefficients, nextScores) < before) {
                coefficients = nextCoefficients;
                scores = nextScores;
                return true;
            }
        }
        return false;
    }

    private double objective(double[] someCoefficients, double[] someScores) {
        double sum = Vectors.dot(
                penalties, Arrays.stream(someCoefficients).map(Math::abs).toArray());
        for (int row = 0; row < someScores.length; row++) {
            double score = someScores[row];
            sum += weights[row] * (Math.max(score, 0) + Math.log1p(Math.exp(-Math.abs(score))) - observed[row] * score);
        }
        return sum;
    }
}
