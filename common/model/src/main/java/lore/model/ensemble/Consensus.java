package lore.model.ensemble;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import lore.core.evaluation.Scores;
import lore.core.table.Rows;
import lore.core.table.Vectors;

/** Ways of combining models. Each takes one row's predictions, by member and then by output. */
public final class Consensus {
    private Consensus() {}

    public static double[] mean(double[][] members) {
        return weightedMean(members, Vectors.filled(members.length, 1));
    }

    /** The weights need not add up to 1. */
    public static double[] weightedMean(double[][] members, double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double[] mean = new double[members[0].length];
        for (int member = 0; member < members.length; member++) {
            for (int k = 0; k < mean.length; k++) {
                mean[k] += weights[member] / total * members[member][k];
            }
        }
        return mean;
    }

    public static double[] median(double[][] members) {
        double[] medians = new double[members[0].length];
        double[] sorted = new double[members.length];
        for (int k = 0; k < medians.length; k++) {
            for (int member = 0; member < sorted.length; member++) {
                sorted[member] = members[member][k];
            }
            Arrays.sort(sorted);
            medians[k] = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        }
        return medians;
    }

    /** Of members with one output, the share that reach their own cutoff. */
    public static double committee(double[][] members, double[] cutoffs) {
        return (double) Rows.where(members.length, i -> members[i][0] >= cutoffs[i]).length / members.length;
    }

    /** Of members with one output, the sample deviation as a percentage of the mean; 0 when all say 0. */
    public static double variation(double[][] members) {
        double mean = mean(members)[0];
        double squares = 0;
        for (double[] member : members) {
            squares += (member[0] - mean) * (member[0] - mean);
        }
        return squares == 0 ? 0 : 100 * Math.sqrt(squares / (members.length - 1)) / Math.abs(mean);
    }

    /** The share of members that put each class first. The mode is the likeliest of these, the frequency its share. */
    public static double[] votes(double[][] members) {
        double[] votes = new double[members[0].length];
        for (double[] member : members) {
            votes[Scores.likeliest(member)]++;
        }
        return Arrays.stream(votes).map(count -> count / members.length).toArray();
    }

    /**
     * Weights in proportion to the members' scores, adding up to 1, and 0 for a member that is not selected. A score
     * is selected above the threshold; an error, within the threshold of the least, and errors are turned over.
     * All weights are 0 when none is selected.
     */
    public static double[] weights(double[] scores, boolean errors, double threshold) {
        double least = Arrays.stream(scores).filter(Double::isFinite).min().orElse(0);
        DoublePredicate selected = score -> errors ? score <= least + threshold : score > threshold;
        double most = Arrays.stream(scores).filter(selected).max().orElse(0);
        double[] weights = Arrays.stream(scores)
                .map(score ->
                        selected.test(score) ? Math.max(Double.MIN_NORMAL, errors ? least + most - score : score) : 0)
                .toArray();
        double total = Arrays.stream(weights).sum();
        return total == 0
                ? weights
                : Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
