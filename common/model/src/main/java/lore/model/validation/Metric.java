package lore.model.validation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.evaluation.Scores;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Scores of predictions against what was observed. */
public enum Metric {
    AUC,
    TSS,
    KAPPA,
    BOYCE,
    RMSE,
    MAE,
    MAX_ERROR,
    /** The squared correlation. */
    R2,
    ACCURACY,
    /** See {@link Scores#overallF1}. */
    F1;

    /** Each row's one value, or its chance of each class, beside the observed value or class. */
    public record Predictions(double[][] predicted, double[] observed) {

        public double[] values() {
            return Stream.of(predicted).mapToDouble(row -> row[0]).toArray();
        }

        public Discrimination discrimination() {
            return new Discrimination(values(), observed);
        }

        private DoubleSummaryStatistics errors(DoubleUnaryOperator size) {
            return IntStream.range(0, observed.length)
                    .mapToDouble(row -> predicted[row][0] - observed[row])
                    .map(size)
                    .summaryStatistics();
        }

        private Scores classes() {
            return Scores.of(
                    "",
                    predicted,
                    Arrays.stream(observed).mapToInt(value -> (int) value).toArray(),
                    predicted[0].length);
        }
    }

    /** Less is better. */
    public boolean isError() {
        return this == RMSE || this == MAE || this == MAX_ERROR;
    }

    /** TSS and kappa take their cutoff from the calibration rows, so that the tested rows have no say in it. */
    public double of(Predictions tested, Predictions calibration) {
        return switch (this) {
            case AUC -> tested.discrimination().auc();
            case TSS -> atCutoff(tested, calibration, rows -> rows::tss);
            case KAPPA -> atCutoff(tested, calibration, rows -> rows::kappa);
            case BOYCE -> tested.discrimination().boyce();
            case RMSE -> Math.sqrt(tested.errors(error -> error * error).getAverage());
            case MAE -> tested.errors(Math::abs).getAverage();
            case MAX_ERROR -> tested.errors(Math::abs).getMax();
            case R2 ->
                tested.observed.length < 2
                        ? Double.NaN
                        : Math.pow(new PearsonsCorrelation().correlation(tested.values(), tested.observed), 2);
            case ACCURACY -> tested.classes().accuracy();
            case F1 -> tested.classes().overallF1();
        };
    }

    private static double atCutoff(
            Predictions tested, Predictions calibration, Function<Discrimination, DoubleUnaryOperator> score) {
        Discrimination known = calibration.discrimination();
        return score.apply(tested.discrimination()).applyAsDouble(known.bestCutoff(score.apply(known)));
    }
}
