package lore.predict.assigning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lore.core.evaluation.Proportion;
import lore.core.records.RecordColumns;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;

class AuditTest {
    private static final int RECORDS = 2000;

    /** Half of the records crowd into one corner, where the maps are ambiguous. */
    private static final Table TABLE = Table.EMPTY
            .with(RecordColumns.ID, TextColumn.of(RECORDS, Integer::toString))
            .with(RecordColumns.LATITUDE, places(1))
            .with(RecordColumns.LONGITUDE, places(2));

    private static double[] places(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, RECORDS).mapToDouble(row -> random.nextDouble(isCrowded(row) ? 2 : 10)).toArray();
    }

    private static boolean isCrowded(int row) {
        return row % 2 == 0;
    }

    private static Audit audit(int seed) {
        return new Audit(TABLE, Rows.all(RECORDS), AuditTest::isCrowded, seed);
    }

    private static List<Integer> first(int count, Audit audit) {
        return audit.chances().keySet().stream().limit(count).toList();
    }

    @Test
    void theEstimateIsUnbiasedAndItsIntervalHoldsTheTruth() {
        IntPredicate right = row -> !isCrowded(row) || row % 5 > 1; // 80%
        List<Proportion> estimates = IntStream.range(0, 400)
                .mapToObj(AuditTest::audit)
                .map(audit -> audit.estimate(Set.copyOf(first(50, audit))::contains, right).orElseThrow().right())
                .toList();
        assertThat(estimates.stream().mapToDouble(Proportion::share).average().orElseThrow()).isCloseTo(0.8, within(0.015));
        assertThat(estimates.stream().filter(estimate -> estimate.lower() <= 0.8 && estimate.upper() >= 0.8).count()).isGreaterThan(365);
    }

    @Test
    void theChancesAreThoseWithWhichRecordsAreDrawn() {
        double total = IntStream.range(0, 400).mapToObj(AuditTest::audit).mapToDouble(audit -> audit.chances().values().stream().limit(50).mapToDouble(chance -> 1 / chance).sum()).average().orElseThrow();
        assertThat(total).as("the Horvitz-Thompson estimate of the number of records").isCloseTo(RECORDS, within(50.0));
    }

    @Test
    void specimensThatCannotBeFoundArePassedOver() {
        List<Integer> drawn = first(30, audit(1));
        assertThat(audit(1).estimate(row -> drawn.contains(row) && drawn.indexOf(row) % 3 != 0, row -> true).orElseThrow().checked()).isEqualTo(20);
        assertThat(audit(1).estimate(drawn.subList(0, 9)::contains, row -> true)).isEmpty();
    }

    @Test
    void thePlausibleTaxaAreTheFewestThatHoldNineteenInTwenty() {
        List<String> taxa = List.of("a", "b", "c");
        assertThat(ResultTable.plausible(new double[] {0.03, 0.95, 0.02}, taxa)).isEqualTo("b");
        assertThat(ResultTable.plausible(new double[] {0.04, 0.06, 0.9}, taxa)).isEqualTo("c | b");
        assertThat(ResultTable.plausible(new double[] {0.5, 0.1, 0.4}, taxa)).isEqualTo("a | c | b");
    }
}
