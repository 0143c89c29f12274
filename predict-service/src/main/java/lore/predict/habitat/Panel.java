package lore.predict.habitat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.evaluation.Scores;
import lore.core.settings.Setting;
import lore.core.table.Rows;
import lore.model.validation.Discrimination;
import lore.model.validation.Metric;

/**
 * The learners of a study and how they are combined.
 *
 * @param weights a learner of weight 0 is left out of every ensemble
 * @param cutoffs at which each learner predicts a presence
 */
record Panel(List<String> learners, List<Ensemble> ensembles, double[] weights, double[] cutoffs) {

    /** With cutoffs that suit these predictions of each learner, if the response is yes or no. */
    Panel calibrated(ResponseType type, List<double[][]> predictions, double[] observed) {
        return new Panel(
                learners,
                ensembles,
                weights,
                predictions.stream()
                        .mapToDouble(predicted -> cutoff(type, predicted, observed))
                        .toArray());
    }

    /** Where TSS is highest. */
    private static double cutoff(ResponseType type, double[][] predicted, double[] observed) {
        if (!type.isYesOrNo()) {
            return Double.NaN;
        }
        Discrimination rows = new Metric.Predictions(predicted, observed).discrimination();
        return rows.bestCutoff(rows::tss);
    }

    /** The models that predict the response: the learners, then the ensembles. */
    List<String> predictors() {
        return Stream.concat(
                        learners.stream(),
                        ensembles.stream().filter(Ensemble::predicts).map(Setting::spelling))
                .toList();
    }

    /** The first ensemble that predicts, or else the best learner. */
    String headline() {
        return predictors().get(predictors().size() > learners.size() ? learners.size() : Scores.likeliest(weights));
    }

    /** The learners' predictions, followed by those of the wanted ensembles. */
    Map<String, double[][]> extend(List<double[][]> byLearner, Predicate<String> wanted) {
        Map<String, double[][]> all = new LinkedHashMap<>();
        IntStream.range(0, learners.size()).forEach(i -> all.put(learners.get(i), byLearner.get(i)));
        int[] kept = Rows.where(weights.length, i -> weights[i] > 0);
        double[] keptWeights = Rows.select(weights, kept);
        double[] keptCutoffs = Rows.select(cutoffs, kept);
        double[][] members = new double[kept.length][];
        for (Ensemble ensemble : ensembles.stream()
                .filter(ensemble -> wanted.test(Setting.spelling(ensemble)))
                .toList()) {
            double[][] combined = new double[byLearner.get(0).length][];
            Arrays.setAll(combined, row -> {
                Arrays.setAll(members, i -> byLearner.get(kept[i])[row]);
                return ensemble.combine(members, keptWeights, keptCutoffs);
            });
            all.put(Setting.spelling(ensemble), combined);
        }
        return all;
    }
}
