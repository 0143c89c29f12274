package lore.model.learning;

import java.util.Arrays;
import lore.core.evaluation.Scores;
import lore.core.table.Rows;

/**
 * What is to be predicted. Each kind has its canonical link, so the gradient of its loss is always the predicted mean
 * less the observed one.
 *
 * @param values for classes, numbers from 0
 * @param outputs how many numbers a prediction has: the classes, or else 1
 */
public record Response(Kind kind, double[] values, int outputs) {
    public enum Kind {
        /** Multinomial; presence and absence are two classes. */
        CLASSES,
        /** Poisson. */
        COUNT,
        /** Gaussian. */
        ABUNDANCE,
        /** A share from 0 to 1, with a logit link. */
        RELATIVE;

        /** Turns scores into predictions, in place. */
        public double[] toMeans(double[] scores) {
            switch (this) {
                case CLASSES -> softmax(scores);
                case COUNT -> scores[0] = Math.exp(Math.min(scores[0], 30));
                case RELATIVE -> scores[0] = 1 / (1 + Math.exp(-scores[0]));
                case ABUNDANCE -> {}
            }
            return scores;
        }

        private static void softmax(double[] scores) {
            double top = scores[Scores.likeliest(scores)];
            double sum = 0;
            for (int k = 0; k < scores.length; k++) {
                scores[k] = Math.exp(scores[k] - top);
                sum += scores[k];
            }
            for (int k = 0; k < scores.length; k++) {
                scores[k] /= sum;
            }
        }
    }

    private static final double TINY = 1e-30;

    public static Response classes(int[] classOfRow, int classes) {
        return new Response(
                Kind.CLASSES, Arrays.stream(classOfRow).asDoubleStream().toArray(), classes);
    }

    public static Response numbers(Kind kind, double[] values) {
        return new Response(kind, values, 1);
    }

    public Response select(int[] rows) {
        return new Response(kind, Rows.select(values, rows), outputs);
    }

    /** The observed value of one output: for classes, 1 or 0. */
    public double observed(int row, int output) {
        return kind != Kind.CLASSES ? values[row] : values[row] == output ? 1 : 0;
    }

    /** The negative log likelihood of a prediction, up to a constant. */
    public double loss(int row, double[] means) {
        double y = values[row];
        return switch (kind) {
            case CLASSES -> -Math.log(means[(int) y] + TINY);
            case COUNT -> means[0] - y + (y == 0 ? 0 : y * Math.log(y / (means[0] + TINY)));
            case ABUNDANCE -> (means[0] - y) * (means[0] - y) / 2;
            case RELATIVE -> -y * Math.log(means[0] + TINY) - (1 - y) * Math.log(1 - means[0] + TINY);
        };
    }
}
