package lore.model.regression;

import java.util.Arrays;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Response;
import lore.model.learning.Scaling;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Linear discriminant analysis: Gaussian classes with one covariance, and priors from the weights. On the terms of
 * {@link Mars} it is flexible discriminant analysis.
 */
public record LinearDiscriminant() implements Learner {

    /** Added to each standardised variance, for terms that are collinear or constant within the classes. */
    private static final double RIDGE = 1e-6;

    /** The score of a class that has no row: its chance is then 0. */
    private static final double ABSENT = -1e9;

    @Override
    public Regression.Fit fit(Examples examples, long seed) {
        Scaling scaling = Scaling.fit(examples.table(), examples.variables());
        float[] matrix = scaling.encode(examples.table());
        int width = scaling.width();
        int classes = examples.response().outputs();
        double[] observed = examples.response().values();
        double total = Arrays.stream(examples.weights()).sum();
        double[] priors = new double[classes];
        double[][] means = new double[classes][width];
        for (int row = 0; row < observed.length; row++) {
            int k = (int) observed[row];
            double weight = examples.weights()[row] / total;
            priors[k] += weight;
            for (int j = 0; j < width; j++) {
                means[k][j] += weight / priors[k] * (matrix[row * width + j] - means[k][j]);
            }
        }
        double[][] covariance = new double[width][width];
        double[] centred = new double[width];
        for (int row = 0; row < observed.length; row++) {
            for (int j = 0; j < width; j++) {
                centred[j] = matrix[row * width + j] - means[(int) observed[row]][j];
            }
            for (int i = 0; i < width; i++) {
                for (int j = 0; j < width; j++) {
                    covariance[i][j] += examples.weights()[row] / total * centred[i] * centred[j];
                }
            }
        }
        for (int j = 0; j < width; j++) {
            covariance[j][j] += RIDGE;
        }
        double[] coefficients = new double[classes * (width + 1)];
        for (int k = 0; k < classes; k++) {
            double[] slopes = width == 0
                    ? means[k]
                    : new LUDecomposition(MatrixUtils.createRealMatrix(covariance))
                            .getSolver()
                            .solve(new ArrayRealVector(means[k]))
                            .toArray();
            System.arraycopy(slopes, 0, coefficients, k * (width + 1), width);
            coefficients[k * (width + 1) + width] =
                    priors[k] == 0 ? ABSENT : Math.log(priors[k]) - Vectors.dot(slopes, means[k]) / 2;
        }
        return new Regression.Fit(scaling, Response.Kind.CLASSES, coefficients);
    }
}
