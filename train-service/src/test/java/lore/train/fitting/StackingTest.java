package lore.train.fitting;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.stage.Progress;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import lore.model.assigning.Opinions;
import lore.train.evidence.ObjectivesTest;
import org.junit.jupiter.api.Test;

class StackingTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** In an overlap or outside all ranges. */
    private HeldOut border(int number) {
        Candidates candidates = Candidates.among(Rows.all(3), taxon -> (number % 2 == 0 ? 1000.0 : -1000.0) * (1 + (number + taxon) % 4));
        List<double[]> predictions = List.of(Vectors.normalised(random.doubles(3).toArray()));
        return new HeldOut(HeldOut.Kind.BORDER, number % 3, number % 5, predictions, Opinions.of(candidates, predictions, new double[3]));
    }

    @Test
    void theGradientIsThatOfTheLoss() {
        Lineup lineup = Lineup.of(Settings.DEFAULTS.with(TrainSettings.MODEL, "range-rule", "neighbours"), Progress.SILENT);
        ObjectivesTest.assertGradientMatches(new Stacking(lineup, 3).objective(IntStream.range(0, 20).mapToObj(this::border).toList()), 4);
    }
}
