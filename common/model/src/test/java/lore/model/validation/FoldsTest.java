package lore.model.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import lore.core.space.DistanceWeights;
import lore.core.table.Rows;
import org.junit.jupiter.api.Test;

class FoldsTest {
    /** Along the equator and over the antimeridian, 0.5 degrees (55.6 km) apart. */
    private final Folds line =
            new Folds(new double[6], new double[] {178.75, 179.25, 179.75, -179.75, -179.25, -178.75}, 1);

    private static List<List<Integer>> tests(List<Fold> folds) {
        return folds.stream()
                .map(fold -> Arrays.stream(fold.test()).boxed().toList())
                .toList();
    }

    @Test
    void blocksKeepNeighboursTogether() {
        assertThat(tests(line.blocks(110, 3))).containsExactlyInAnyOrder(List.of(0, 1), List.of(2, 3), List.of(4, 5));
    }

    @Test
    void aCheckerboardTrainsOnEvenSquaresFirst() {
        assertThat(line.checkerboard(110).get(0).train()).containsExactly(0, 1, 4, 5);
        assertThat(tests(line.checkerboard(110))).containsExactly(List.of(2, 3), List.of(0, 1, 4, 5));
    }

    @Test
    void geographicFoldsAreClusters() {
        Folds twoTowns = new Folds(new double[] {0, 40, 0.1, 40.1}, new double[] {0, 9, 0, 9}, 1);

        assertThat(tests(twoTowns.geographic(2))).containsExactlyInAnyOrder(List.of(0, 2), List.of(1, 3));
    }

    @Test
    void aBufferKeepsNearRecordsOutOfTraining() {
        List<Fold> folds = line.buffered(Rows.all(6), 60, 100);

        assertThat(folds).hasSize(6);
        assertThat(folds.stream()
                        .filter(fold -> fold.test()[0] == 2)
                        .findFirst()
                        .orElseThrow()
                        .train())
                .containsExactly(0, 4, 5);
    }

    @Test
    void bandsFollowQuantiles() {
        assertThat(tests(line.longitudeBands(2))).containsExactly(List.of(0, 1, 2), List.of(3, 4, 5));
        assertThat(line.latitudeBands(2)).as("all on one parallel").isEmpty();
    }

    @Test
    void randomFoldsShareOutEachStratum() {
        int[] strata = {0, 0, 0, 1, 1, 1};

        assertThat(line.random(strata, 3))
                .hasSize(3)
                .allSatisfy(fold -> assertThat(Rows.select(strata, fold.test())).containsExactly(0, 1));
    }

    @Test
    void aLoneRecordWeighsMore() {
        // The nearest others are 1, 1 and 3 tenths of a degree away.
        assertThat(DistanceWeights.of(new double[3], new double[] {0, 0.1, 0.4}, 1))
                .containsExactly(new double[] {1, 1, 3}, within(1e-4));
    }
}
