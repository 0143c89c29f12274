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

    /** {@code scores} are by member, the range rule first; none when no site could be held out. */
    static Pooling of(Lineup lineup, List<Scores> scores, int taxa, Settings settings) {
        TrainSettings.Metric metric = settings.get(TrainSettings.SELECT_METRIC);
        boolean isError = metric == TrainSettings.Metric.LOG_LOSS;
        int first = lineup.rangeRule() ? 0 : 1;
        double[] values = IntStream.range(first, lineup.names().size())
                .mapToDouble(member -> scores.isEmpty() ? 1 : value(scores.get(member), metric))
                .toArray();
        double threshold = settings.find(TrainSettings.SELECT_THRESHOLD).orElse(isError ? Double.MAX_VALUE : -1);
        double[] weights = new double[lineup.names().size()];
        System.arraycopy(Consensus.weights(values, isError, threshold), 0, weights, first, values.length);
        if (Arrays.stream(weights).sum() == 0) {
            throw new BadInputException(Text.format(
                    "No model's %s is above --select-threshold %s; the best is %.3f. Lower the threshold.",
                    Setting.spelling(metric),
                    Text.plain(threshold),
                    Arrays.stream(values).max().orElse(0)));
        }
        return new Pooling(settings.get(TrainSettings.ENSEMBLE_RULE), weights, weights, new double[taxa]);
    }

    private static double value(Scores scores, TrainSettings.Metric metric) {
        return switch (metric) {
            case ACCURACY -> scores.accuracy();
            case LOG_LOSS -> scores.logLoss();
            case F1 ->
                IntStream.range(0, scores.f1().length)
                        .filter(taxon ->
                                Arrays.stream(scores.confusion()[taxon]).sum() > 0)
                        .mapToDouble(taxon -> scores.f1()[taxon])
                        .average()
                        .orElse(0);
        };
    }
}
