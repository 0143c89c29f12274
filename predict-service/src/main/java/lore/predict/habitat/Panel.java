package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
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

    /** With the cutoffs at which these predictions have their highest TSS, if the response is yes or no. */
    Panel calibrated(ResponseType type, List<Metric.Predictions> byLearner) {
        return new Panel(
                learners,
                ensembles,
                weights,
                byLearner.stream()
                        .mapToDouble(rows -> type.isYesOrNo() ? bestCutoff(rows.discrimination()) : Double.NaN)
                        .toArray());
    }

    static double bestCutoff(Discrimination rows) {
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

    /** A trial for each of {@link #predictors}. In each fold, the ensembles are of that fold's own fits and cutoffs. */
    Map<String, Trial> trials(ResponseType type, List<Trial> byLearner) {
        Map<String, Trial> all = new LinkedHashMap<>();
        predictors().forEach(name -> all.put(name, new Trial(new ArrayList<>(), new ArrayList<>())));
        for (int fold : Rows.all(byLearner.get(0).tested().size())) {
            List<Metric.Predictions> tested =
                    byLearner.stream().map(trial -> trial.tested().get(fold)).toList();
            List<Metric.Predictions> calibration = byLearner.stream()
                    .map(trial -> trial.calibration().get(fold))
                    .toList();
            Panel own = calibrated(type, calibration);
            all.forEach((name, trial) -> {
                trial.tested().add(own.predictionsOf(name, tested));
                trial.calibration().add(own.predictionsOf(name, calibration));
            });
        }
        return all;
    }

    private Metric.Predictions predictionsOf(String model, List<Metric.Predictions> byLearner) {
        return new Metric.Predictions(
                requireNonNull(extend(
                                byLearner.stream()
                                        .map(Metric.Predictions::predicted)
                                        .toList(),
                                model::equals)
                        .get(model)),
                byLearner.get(0).observed());
    }
}
