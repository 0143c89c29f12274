package lore.predict.assigning;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.records.Method;
import lore.core.records.Places;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.storage.Artifact;
import lore.core.table.Column;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * review.csv: first the unchecked records of the {@link Audit}, and then the most doubtful of the rest. Among those, a
 * place's second record counts for less than its first, and a sighting with nothing to examine counts for half.
 */
final class ReviewList {
    private static final int MOST = 1000;
    private static final double DOUBT_OF_A_CONFLICT = 0.5;
 private static final double LEAST_DOUBT = 0.1;
    private static final List<String> TO_FIND_IT_BY =
            List.of("institutionCode", "collectionCode", "catalogNumber", "basisOfRecord", "eventDate", "locality");

    private ReviewList() {}

    /** From {@link Artifact#ASSIGNMENTS}. The taxon column is left for the reviewer. */
    static Table of(Table assigned, Map<Integer, Double> chances) {
 float[] confidence = assigned.floats(ResultColumns.CONFIDENCE);
        IntFunction<Boolean> confirmed = assigned.text(ResultColumns.METHOD).parsed(Method.CONFIRMED.word()::equals);
        IntFunction<Boolean> conflict =
                assigned.text(ResultColumns.FLAGS).parsed(flags -> flags.contains(ResultTable.SUBSPECIES_CONFLICT));
        IntFunction<Boolean> sighting = assigned.has("basisOfRecord")
                ? assigned.text("basisOfRecord")
                        .parsed(basis -> basis.toLowerCase(Locale.ROOT).contains("observation"))
                : row -> false;
        int[] places = Sites.of(Places.positions(assigned)).ofRow();
        int[] listedAtPlace = new int[assigned.size()];
        double[] worth = new double[assigned.size()];
        for (int row = 0; row < worth.length; row++) {
            double doubt = Math.max(
                    Float.isNaN(confidence[row]) ? 0 : 1 - confidence[row],
                    conflict.apply(row) ? DOUBT_OF_A_CONFLICT : 0);
            if (doubt > LEAST_DOUBT && !confirmed.apply(row) && !chances.containsKey(row)) {
                worth[row] = doubt * (sighting.apply(row) ? 0.5 : 1) / ++listedAtPlace[places[row]];
            }
        }
        int[] rows = Stream.concat(
                        chances.keySet().stream().filter(row -> !confirmed.apply(row)),
                        IntStream.range(0, worth.length).filter(row -> worth[row] > 0).boxed().sorted(Comparator.comparingDouble(row -> -worth[row])))
                .limit(MOST)
                .mapToInt(Integer::intValue)
                .toArray();
        Table listed = assigned.select(rows);
        return Table.EMPTY
                .with("gbifID", listed.column(RecordColumns.ID))
                .with("taxon", TextColumn.of(listed.size(), row -> ""))
                .with("rank", IntStream.rangeClosed(1, listed.size()).toArray())
                .with(listed.only(List.of(
                        ResultColumns.FINAL_TAXON,
                        ResultColumns.ML_CONFIDENCE,
                        ResultColumns.RUNNER_UP,
                        ResultColumns.REASON)))
                .with("decimalLatitude", listed.column(RecordColumns.LATITUDE))
                .with("decimalLongitude", listed.column(RecordColumns.LONGITUDE))
                .with(listed.only(TO_FIND_IT_BY.stream().filter(listed::has).toList()))
                .with(listed.only(List.of(ResultColumns.CONFIDENCE, ResultColumns.PLAUSIBLE_TAXA)))
                .with("audit_chance", Column.Floats.of(rows.length, i -> Math.rint(1e6 * chances.getOrDefault(rows[i], Double.NaN)) / 1e6));
    }
}
