package lore.model.regression;

import java.util.Arrays;
import lore.core.table.Table;
import lore.model.learning.Examples;
import lore.model.learning.Lbfgs;
import lore.model.learning.Learner;
import lore.model.learning.Model;
import lore.model.learning.Response;
import lore.model.learning.Scaling;

/**
 * A generalised linear model with a ridge penalty: multinomial, Poisson, Gaussian or fractional logistic.
 *
 * @param ridge half its product with the sum of squared standardised coefficients is added to the mean loss
 * @param tolerance the relative gain at which fitting stops
 */
public record Regression(double ridge, double tolerance) implements Learner {
    private static final int MAX_STEPS = 500;

    /** Coefficients are for each output in turn: one for each scaled column, then the intercept. */
    public record Fit(Scaling scaling, Response.Kind kind, double[] coefficients) implements Model {
        @Override
        public double[][] predict(Table rows) {
            float[] matrix = scaling.encode(rows);
            int width = scaling.width();
            double[][] means = new double[rows.size()][];
            Arrays.setAll(means, row -> kind.toMeans(scores(coefficients, rowOf(matrix, row, new double[width + 1]))));
            return means;
        }
    }

    @Override
    public Fit fit(Examples examples, long seed) {
        Scaling scaling = Scaling.fit(examples.table(), examples.variables());
        float[] matrix = scaling.encode(examples.table());
        Response response = examples.response();
        int stride = scaling.width() + 1;
        double total = Arrays.stream(examples.weights()).sum();
        Lbfgs.Objective objective = (coefficients, gradient) -> {
            double loss = 0;
            double[] values = new double[stride];
            for (int row = 0; row < examples.size(); row++) {
                double weight = examples.weights()[row] / total;
                double[] means = response.kind().toMeans(scores(coefficients, rowOf(matrix, row, values)));
                loss += weight * response.loss(row, means);
                for (int k = 0; k < means.length; k++) {
                    double error = weight * (means[k] - response.observed(row, k));
                    for (int j = 0; j < stride; j++) {
                        gradient[k * stride + j] += error * values[j];
                    }
                }
            }
            return loss + penalise(coefficients, gradient, stride);
        };
        double[] start = new double[response.outputs() * stride];
        return new Fit(scaling, response.kind(), Lbfgs.minimise(objective, start, MAX_STEPS, tolerance));
    }

    private double penalise(double[] coefficients, double[] gradient, int stride) {
        double penalty = 0;
        for (int i = 0; i < coefficients.length; i++) {
            if (i % stride != stride - 1) {
                penalty += ridge / 2 * coefficients[i] * coefficients[i];
                gradient[i] += ridge * coefficients[i];
            }
        }
        return penalty;
    }

    /** Fills the array with a row of the matrix and a last 1 for the intercept. */
    private static double[] rowOf(float[] matrix, int row, double[] values) {
        int width = values.length - 1;
        for (int j = 0; j < width; j++) {
            values[j] = matrix[row * width + j];
        }
        values[width] = 1;
        return values;
    }

    private static double[] scores(double[] coefficients, double[] values) {
        double[] scores = new double[coefficients.length / values.length];
        for (int k = 0; k < scores.length; k++) {
            double sum = 0;
            for (int j = 0; j < values.length; j++) {
                sum += coefficients[k * values.length + j] * values[j];
            }
            scores[k] = sum;
        }
        return scores;
    }
}
