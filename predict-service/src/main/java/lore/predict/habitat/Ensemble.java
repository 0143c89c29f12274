package lore.predict.habitat;

import java.util.Arrays;
import lore.model.ensemble.Consensus;

/** A way of combining learners. */
enum Ensemble {
    WEIGHTED_MEAN,
    MEAN,
    MEDIAN,
    /** The share of learners at or above their own cutoff. */
    COMMITTEE,
    /** The class that most learners choose. */
    MODE,
    /** The share of learners that choose the mode. */
    FREQUENCY,
    /** The learners' standard deviation, as a percentage of their mean. */
    VARIATION;

    boolean suits(ResponseType type) {
        return switch (this) {
            case WEIGHTED_MEAN, MEAN -> true;
            case MEDIAN, VARIATION -> !type.hasClasses();
            case COMMITTEE -> type.isYesOrNo();
            case MODE, FREQUENCY -> type.hasClasses();
        };
    }

    /** It predicts the response, where the others measure agreement. */
    boolean predicts() {
        return this != FREQUENCY && this != VARIATION;
    }

    /** From one row's predictions, by learner. */
    double[] combine(double[][] members, double[] weights, double[] cutoffs) {
        return switch (this) {
            case WEIGHTED_MEAN -> Consensus.weightedMean(members, weights);
            case MEAN -> Consensus.mean(members);
            case MEDIAN -> Consensus.median(members);
            case COMMITTEE -> new double[] {Consensus.committee(members, cutoffs)};
            case MODE -> Consensus.votes(members);
            case FREQUENCY ->
                new double[] {Arrays.stream(Consensus.votes(members)).max().orElse(0)};
            case VARIATION -> new double[] {Consensus.variation(members)};
        };
    }
}
