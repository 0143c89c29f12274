package lore.predict.habitat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.model.validation.Metric;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * One model's predictions in each fold.
 *
 * @param calibration for the rows that it was fitted to; only a yes-or-no response needs them, for its cutoffs
 */
record Trial(List<Metric.Predictions> tested, List<Metric.Predictions> calibration) {

    static Trial onItself(Metric.Predictions training) {
        return new Trial(List.of(training), List.of(training));
    }

    /** NaN for a fold that has no score. Folds of a single row are scored together. */
    DoubleStream byFold(Metric metric) {
        boolean singles = !tested.isEmpty() && tested.stream().allMatch(fold -> fold.observed().length == 1);
        return singles
                ? DoubleStream.of(metric.of(pooled(tested), pooled(calibration)))
                : IntStream.range(0, tested.size())
                        .mapToDouble(fold -> metric.of(tested.get(fold), calibration.get(fold)));
    }

    /** Of the folds that have one. */
    DescriptiveStatistics scores(Metric metric) {
        return new DescriptiveStatistics(byFold(metric).filter(Double::isFinite).toArray());
    }

    Metric.Predictions heldOut() {
        return pooled(tested);
    }

    private static Metric.Predictions pooled(List<Metric.Predictions> folds) {
        return new Metric.Predictions(
                folds.stream().flatMap(fold -> Stream.of(fold.predicted())).toArray(double[][]::new),
                folds.stream()
                        .flatMapToDouble(fold -> Arrays.stream(fold.observed()))
                        .toArray());
    }
}
