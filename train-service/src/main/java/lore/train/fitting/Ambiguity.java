package lore.train.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.table.Quantiles;
import lore.core.table.Table;

/**
 * How ambiguous these records are, which sets every scale of the validation.
 *
 * @param overlapMetres how far the records in an overlap typically reach into their second range
 * @param outsideMetres how far those outside typically are from the nearest range
 * @param outsideShare of the ambiguous records, those that meet no range
 */
record Ambiguity(double overlapMetres, double outsideMetres, double outsideShare) {
    /** At least this share of the sites is brought into doubt, so that there is something to test on. */
    private static final double LEAST_SHARE = 0.05;

    /** {@code margins} are metres from each labelled site to the nearest range of another taxon. */
    static Ambiguity of(Table features, List<String> taxa, double[] margins) {
        List<Candidates> ambiguous = IntStream.range(0, features.size())
                .mapToObj(Candidates.of(features, taxa))
                .filter(candidates -> candidates.ambiguous() && candidates.size() > 1)
                .toList();
        double[] overlaps = ambiguous.stream()
                .filter(candidates -> !candidates.outside())
                .mapToDouble(candidates ->
                        Arrays.stream(candidates.reaches()).sorted().toArray()[candidates.size() - 2])
                .toArray();
        double[] outside = ambiguous.stream()
                .filter(Candidates::outside)
                .mapToDouble(candidates -> -candidates.reaches()[candidates.deepest()])
                .toArray();
        return new Ambiguity(
                Math.max(overlaps.length == 0 ? 0 : Quantiles.median(overlaps), Quantiles.of(margins, LEAST_SHARE)),
                outside.length == 0 ? 0 : Quantiles.median(outside),
                (double) outside.length / Math.max(1, ambiguous.size()));
    }

    double typicalMetres() {
        return (1 - outsideShare) * overlapMetres + outsideShare * outsideMetres;
    }
}
