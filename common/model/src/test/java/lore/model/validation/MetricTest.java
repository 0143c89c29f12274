package lore.model.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MetricTest {

    private static Metric.Predictions of(double[] predicted, double... observed) {
        return new Metric.Predictions(
                Arrays.stream(predicted).mapToObj(value -> new double[] {value}).toArray(double[][]::new), observed);
    }

    private static double score(Metric metric, Metric.Predictions rows) {
        return metric.of(rows, rows);
    }

    @Test
    void scoresPresencesAsWorkedByHand() {
        var rows = of(new double[] {0.9, 0.6, 0.4, 0.4, 0.3, 0.2, 0.7}, 1, 1, 1, 0, 0, 0, 0);
        assertThat(score(Metric.AUC, rows)).isCloseTo((4 + 3 + 2.5) / 12, within(1e-12));
        assertThat(score(Metric.TSS, rows)).isCloseTo(1 + 0.5 - 1, within(1e-12));
        // At 0.35: agreement 5/7, against 23/49 by chance.
        assertThat(score(Metric.KAPPA, rows)).isCloseTo((35 - 23) / (49.0 - 23), within(1e-12));
    }

    @Test
    void takesTheCutoffFromTheCalibrationRows() {
        var calibration = of(new double[] {0.8, 0.2}, 1, 0);
        assertThat(Metric.TSS.of(of(new double[] {0.6, 0.4, 0.3, 0.1}, 1, 1, 0, 0), calibration))
                .isEqualTo(0.5);
    }

    @Test
    void boyceFollowsTheShareOfPresences() {
        double[] predicted = IntStream.range(0, 10_000)
                .mapToDouble(i -> Math.floor(i / 100.0) / 100)
                .toArray();
        double[] rising = IntStream.range(0, 10_000)
                .mapToDouble(i -> i % 100 < i / 100 ? 1 : 0)
                .toArray();
        assertThat(score(Metric.BOYCE, of(predicted, rising))).isCloseTo(1, within(1e-9));
        assertThat(score(
                        Metric.BOYCE,
                        of(predicted, Arrays.stream(rising).map(one -> 1 - one).toArray())))
                .isCloseTo(-1, within(1e-9));
    }

    @Test
    void scoresNumbersAndClasses() {
        var numbers = of(new double[] {1, 2, 6}, 1, 3, 2);
        assertThat(Stream.of(Metric.RMSE, Metric.MAE, Metric.MAX_ERROR, Metric.R2)
                        .mapToDouble(metric -> score(metric, numbers))
                        .toArray())
                .containsExactly(new double[] {Math.sqrt(17 / 3.0), 5 / 3.0, 4, 1 / 28.0}, within(1e-12));
        var classes = new Metric.Predictions(
                new double[][] {{1, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 0, 0}}, new double[] {0, 0, 1, 1});
        assertThat(score(Metric.ACCURACY, classes)).isEqualTo(0.75);
        // The mean precision is 5/6 and the mean recall 3/4.
        assertThat(score(Metric.F1, classes)).isCloseTo(15 / 19.0, within(1e-12));
    }
}
