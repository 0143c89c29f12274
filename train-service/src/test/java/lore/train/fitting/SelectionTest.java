package lore.train.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.evaluation.Scores;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.stage.Progress;
import org.junit.jupiter.api.Test;

class SelectionTest {

    private static final Settings SETTINGS = Settings.DEFAULTS
            .with(TrainSettings.MODEL, "range-rule", "neighbours")
            .with(TrainSettings.ENSEMBLE_RULE, "mean")
            .with(TrainSettings.SELECT_THRESHOLD, 0.8);
    private static final Lineup LINEUP = Lineup.of(SETTINGS, Progress.SILENT);

    /** Of four sites. */
    private static Scores right(int sites) {
        double[][] always = Collections.nCopies(4, new double[] {1, 0}).toArray(double[][]::new);
        return Scores.of(
                "",
                always,
                IntStream.range(0, 4).map(site -> site < sites ? 0 : 1).toArray(),
                2);
    }

    @Test
    void refusesAThresholdThatNoMemberPassesOnAllSites() {
        assertThatThrownBy(() -> Selection.requireAnyToPass(LINEUP, List.of(right(2), right(3)), SETTINGS))
                .hasMessageContaining("the best is 0.750");
    }

    @Test
    void keepsTheBestMemberWhenNonePassesOnAPartOfThem() {
        assertThat(Selection.of(LINEUP, List.of(right(2), right(3)), 2, SETTINGS)
                        .overlapWeights())
                .containsExactly(0, 1);
    }
}
