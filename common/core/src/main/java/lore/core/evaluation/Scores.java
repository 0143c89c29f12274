package lore.core.evaluation;

import java.util.Arrays;
import lore.core.table.Rows;

/**
 * A classifier's scores.
 *
 * @param logLoss in nats
 * @param confusion records by true class, then by predicted class
 */
public record Scores(
        String model,
        int records,
        double accuracy,
        double logLoss,
        double[] precision,
        double[] recall,
        double[] f1,
        int[][] confusion) {

    /** Keeps one confident miss from making the log loss infinite. */
    private static final double LEAST_PROBABILITY = 1e-6;

    /** From each record's probability of each class. A ratio with nothing to divide by is 0. */
    public static Scores of(String model, double[][] probabilities, int[] truth, int classes) {
        int[][] confusion = new int[classes][classes];
        double loss = 0;
        for (int row = 0; row < truth.length; row++) {
            confusion[truth[row]][likeliest(probabilities[row])]++;
            loss -= Math.log(Math.max(LEAST_PROBABILITY, probabilities[row][truth[row]]));
        }
        double[] precision = new double[classes];
        double[] recall = new double[classes];
        double[] f1 = new double[classes];
        int right = 0;
        for (int k = 0; k < classes; k++) {
            int column = k;
            int predicted =
                    Arrays.stream(confusion).mapToInt(row -> row[column]).sum();
            precision[k] = ratio(confusion[k][k], predicted);
            recall[k] = ratio(confusion[k][k], Arrays.stream(confusion[k]).sum());
            f1[k] = ratio(2 * precision[k] * recall[k], precision[k] + recall[k]);
            right += confusion[k][k];
        }
        int count = truth.length;
        return new Scores(model, count, ratio(right, count), ratio(loss, count), precision, recall, f1, confusion);
    }

    /** The accuracy, with its interval. */
    public Proportion proportionRight() {
        return new Proportion(accuracy, records);
    }

    /** biomod2's F1: the harmonic mean of the mean precision and the mean recall, over the classes that have records. */
    public double overallF1() {
        int[] present =
                Rows.where(confusion.length, k -> Arrays.stream(confusion[k]).sum() > 0);
        double precisions =
                Arrays.stream(Rows.select(precision, present)).average().orElse(0);
        double recalls = Arrays.stream(Rows.select(recall, present)).average().orElse(0);
        return ratio(2 * precisions * recalls, precisions + recalls);
    }

    /** The first class with the highest value. */
    public static int likeliest(double[] values) {
        int best = 0;
        for (int k = 1; k < values.length; k++) {
            if (values[k] > values[best]) {
                best = k;
            }
        }
        return best;
    }

    private static double ratio(double part, double whole) {
        return whole == 0 ? 0 : part / whole;
    }
}
