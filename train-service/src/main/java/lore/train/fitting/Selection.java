package lore.train.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.evaluation.Scores;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.model.assigning.Pooling;
import lore.model.ensemble.Consensus;

/** Chooses and weighs members by their scores, for the rules that come from biomod2. */
final class Selection {
    private Selection() {}

    /**
     * {@code scores} are by member, the range rule first; none when no site could be held out. If no member passes the
     * threshold the best stands alone, as may happen on a part of the sites even when some pass on all of them.
     */
    static Pooling of(Lineup lineup, List<Scores> scores, int taxa, Settings settings) {
        double[] values = values(lineup, scores, settings);
        double[] chosen = weights(values, settings);
        if (Arrays.stream(chosen).sum() == 0) {
            chosen[Scores.likeliest(values)] = 1;
        }
        double[] weights = new double[lineup.names().size()];
        System.arraycopy(chosen, 0, weights, weights.length - chosen.length, chosen.length);
        return new Pooling(settings.get(TrainSettings.ENSEMBLE_RULE), weights, weights, new double[taxa]);
    }

    static void requireAnyToPass(Lineup lineup, List<Scores> scores, Settings settings) {
        double[] values = values(lineup, scores, settings);
        if (Arrays.stream(weights(values, settings)).sum() == 0) {
            throw new BadInputException(Text.format(
                    "No model's %s is above --select-threshold %s; the best is %.3f. Lower the threshold.",
                    Setting.spelling(settings.get(TrainSettings.SELECT_METRIC)),
                    Text.plain(settings.get(TrainSettings.SELECT_THRESHOLD)),
                    values[Scores.likeliest(values)]));
        }
    }

    /** Of the members that may have a say. */
    private static double[] values(Lineup lineup, List<Scores> scores, Settings settings) {
        return IntStream.range(lineup.rangeRule() ? 0 : 1, lineup.names().size())
                .mapToDouble(member ->
                        scores.isEmpty() ? 1 : value(scores.get(member), settings.get(TrainSettings.SELECT_METRIC)))
                .toArray();
    }

    private static double[] weights(double[] values, Settings settings) {
        boolean isError = settings.get(TrainSettings.SELECT_METRIC) == TrainSettings.Metric.LOG_LOSS;
        return Consensus.weights(
                values, isError, settings.find(TrainSettings.SELECT_THRESHOLD).orElse(isError ? Double.MAX_VALUE : -1));
    }

    private static double value(Scores scores, TrainSettings.Metric metric) {
        return switch (metric) {
            case ACCURACY -> scores.accuracy();
            case LOG_LOSS -> scores.logLoss();
            case F1 -> scores.overallF1();
        };
    }
}
