package lore.train.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.table.Quantiles;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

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

    /** The candidates of each distinct disc that has several, sorted by place. */
    static List<Candidates> places(Table features, List<String> taxa) {
        double[][] positions = Places.positions(features);
        double[] radii = features.doubles(RecordColumns.RADIUS);
        TextColumn allowed = features.text(RangeColumns.ALLOWED);
        double[] splits =
                IntStream.range(0, radii.length).mapToDouble(allowed::code).toArray();
        IntFunction<Candidates> candidatesOf = Candidates.of(features, taxa);
        return Arrays.stream(Sites.of(positions[0], positions[1], radii, splits).firstRows())
                .filter(row -> candidatesOf.apply(row).size() > 1)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> positions[0][row])
                        .thenComparingDouble(row -> positions[1][row])
                        .thenComparingDouble(row -> radii[row])
                        .thenComparing(allowed::text))
                .map(candidatesOf::apply)
                .toList();
    }

    /** {@code margins} are metres from each labelled site to the nearest range of another taxon. */
    static Ambiguity of(List<Candidates> ambiguous, double[] margins) {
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
