package lore.model.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lore.core.evaluation.Scores;
import lore.core.table.Rows;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** How well predictions set presences apart from the other rows. A score is NaN unless there are some of both. */
public final class Discrimination {

    private static final int BOYCE_WINDOWS = 101;

    /** Both sorted. */
    private final double[] presences;

    private final double[] others;

    /** A presence is observed as 1. */
    public Discrimination(double[] predicted, double[] observed) {
        presences = Rows.select(predicted, Rows.where(observed.length, row -> observed[row] == 1));
        others = Rows.select(predicted, Rows.where(observed.length, row -> observed[row] != 1));
        Arrays.sort(presences);
        Arrays.sort(others);
    }

    /** The chance that a presence outranks another row, a tie counting half. */
    double auc() {
        double wins = Arrays.stream(presences)
                .map(value -> below(others, value) + below(others, Math.nextUp(value)))
                .sum();
        return wins / 2 / presences.length / others.length;
    }

    /** Sensitivity plus specificity less 1, when predictions at or above the cutoff count as presences. */
    public double tss(double cutoff) {
        return (double) below(others, cutoff) / others.length - (double) below(presences, cutoff) / presences.length;
    }

    double kappa(double cutoff) {
        double missed = below(presences, cutoff);
        double found = presences.length - missed;
        double rejected = below(others, cutoff);
        double mistaken = others.length - rejected;
        return presences.length == 0 || others.length == 0
                ? Double.NaN
                : 2
                        * (found * rejected - missed * mistaken)
                        / ((found + mistaken) * others.length + (missed + rejected) * presences.length);
    }

    /** The cutoff with the highest score, put midway down to the next prediction that is not a presence's. */
    public double bestCutoff(DoubleUnaryOperator score) {
        double[] scores = Arrays.stream(presences).map(score).toArray();
        if (scores.length == 0) {
            return Double.NaN;
        }
        double best = presences[Scores.likeliest(scores)];
        int lower = below(others, best);
        return lower == 0 ? best : Math.max(Math.nextUp(others[lower - 1]), (best + others[lower - 1]) / 2);
    }

    /** The continuous Boyce index (Hirzel et al. 2006): whether presences grow commoner as the prediction rises. */
    double boyce() {
        if (presences.length == 0 || others.length == 0) {
            return Double.NaN;
        }
        double least = Math.min(presences[0], others[0]);
        double most = Math.max(presences[presences.length - 1], others[others.length - 1]);
        double width = (most - least) / 10;
        List<Double> ratios = new ArrayList<>();
        for (int i = 0; i < BOYCE_WINDOWS; i++) {
            double from = least + (most - width - least) * i / (BOYCE_WINDOWS - 1);
            double to = Math.nextUp(i == BOYCE_WINDOWS - 1 ? most : from + width);
            double found = below(presences, to) - below(presences, from);
            double ratio = found / (found + below(others, to) - below(others, from));
            if (!Double.isNaN(ratio) && (ratios.isEmpty() || ratios.get(ratios.size() - 1) != ratio)) {
                ratios.add(ratio);
            }
        }
        return ratios.size() < 3
                ? Double.NaN
                : new SpearmansCorrelation()
                        .correlation(
                                IntStream.range(0, ratios.size())
                                        .asDoubleStream()
                                        .toArray(),
                                ratios.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** How many of the sorted values are less than the limit. */
    private static int below(double[] sorted, double limit) {
        int from = 0;
        int to = sorted.length;
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (sorted[middle] < limit) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }
}
