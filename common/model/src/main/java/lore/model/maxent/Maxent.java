package lore.model.maxent;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Model;

/**
 * Maxent, fitted as a lasso in which the background outweighs the presences (Fithian and Hastie 2013). Class 1 is
 * presence and class 0 background. The presences' weights add up to their number for the regularisation tables. Rows
 * must have no gaps.
 *
 * @param multiplier of every penalty
 * @param clamp holds each feature to the range seen in training
 */
public record Maxent(Set<Feature.Kind> kinds, double multiplier, Output output, boolean clamp) implements Learner {

    public enum Output {
        /** Adds up to 1 over the background. */
        RAW,
        LOGISTIC,
        CLOGLOG
    }

    private static final double BACKGROUND_WEIGHT = 100;

    /** Rows times features: 800 MB. */
    private static final long MOST_VALUES = 100_000_000;

    /**
     * Predicts one less the output, then the output, as other models give absence and presence.
     *
     * @param logSum the logarithm of the sum, over the background, of the exponentiated scores
     * @param entropy of the raw output over the background
     */
    public record Fit(
            List<Feature> features, double[] coefficients, double logSum, double entropy, Output output, boolean clamp)
            implements Model {

        @Override
        public double[][] predict(Table rows) {
            return Arrays.stream(scores(rows))
                    .map(score -> switch (output) {
                        case RAW -> Math.exp(score - logSum);
                        case LOGISTIC -> 1 / (1 + Math.exp(logSum - entropy - score));
                        case CLOGLOG -> -Math.expm1(-Math.exp(score - logSum + entropy));
                    })
                    .mapToObj(value -> new double[] {1 - value, value})
                    .toArray(double[][]::new);
        }

        double[] scores(Table rows) {
            double[] scores = new double[rows.size()];
            for (int j : Rows.where(coefficients.length, j -> coefficients[j] != 0)) {
                features.get(j).addTo(scores, coefficients[j], rows, clamp);
            }
            return scores;
        }
    }

    @Override
    public Fit fit(Examples examples, long seed) {
        Table rows = examples.table();
        List<Feature> features = Feature.of(rows, examples.variables(), kinds);
        if ((long) features.size() * rows.size() > MOST_VALUES) {
            throw new BadInputException(Text.format(
                    "Maxent would have %,d features on %,d rows, which is too many. Choose fewer variables, fewer"
                            + " background points, or leave out the product features.",
                    features.size(), rows.size()));
        }
        double[] observed = examples.response().values();
        int[] presences = Rows.where(observed.length, row -> observed[row] == 1);
        double[] presenceWeights = Rows.select(examples.weights(), presences);
        double count = Arrays.stream(presenceWeights).sum();
        double[][] values =
                features.stream().map(feature -> feature.at(rows, clamp)).toArray(double[][]::new);
        double[] penalties = new double[values.length];
        Arrays.setAll(
                penalties,
                j -> count
                        * multiplier
                        * Penalties.of(
                                features.get(j).kind(), kinds, Rows.select(values[j], presences), presenceWeights));
        double[] weights = new double[observed.length];
        Arrays.setAll(weights, row -> examples.weights()[row] * (observed[row] == 1 ? 1 : BACKGROUND_WEIGHT));
        double[] coefficients = Lasso.solve(values, observed, weights, penalties);

        double[] background = new Fit(features, coefficients, 0, 0, output, clamp)
                .scores(rows.select(Rows.where(observed.length, row -> observed[row] == 0)));
        double top = Arrays.stream(background).max().orElse(0);
        double logSum = top
                + Math.log(Arrays.stream(background)
                        .map(score -> Math.exp(score - top))
                        .sum());
        double entropy = Arrays.stream(background)
                .map(score -> Math.exp(score - logSum) * (logSum - score))
                .sum();
        return new Fit(features, coefficients, logSum, entropy, output, clamp);
    }
}
