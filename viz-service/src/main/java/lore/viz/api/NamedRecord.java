package lore.viz.api;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A record with the name that it was given.
 *
 * @param attributes its own cells, without the empty ones
 * @param probabilities by taxon; empty when it has none
 */
public record NamedRecord(
        String id,
        @Nullable Double longitude,
        @Nullable Double latitude,
        @Nullable String taxon,
        String method,
        @Nullable Double confidence,
        List<String> candidates,
        @Nullable String exclusion,
        Map<String, String> attributes,
        @Nullable String reason,
        Map<String, Double> probabilities) {

    /** The results are the record's cells in the {@link ResultColumns}, without the empty ones. */
    public static NamedRecord of(
            String id,
            @Nullable Double longitude,
            @Nullable Double latitude,
            Map<String, String> results,
            Map<String, String> attributes) {
        Map<String, Double> probabilities = new TreeMap<>();
        results.forEach((column, cell) -> {
            if (column.startsWith(ResultColumns.PROBABILITY_PREFIX)) {
                probabilities.put(
                        column.substring(ResultColumns.PROBABILITY_PREFIX.length())
                                .replace('_', ' '),
                        Double.valueOf(cell));
            }
        });
        String confidence = results.get(ResultColumns.ML_CONFIDENCE);
        return new NamedRecord(
                id,
                longitude,
                latitude,
                results.get(ResultColumns.FINAL_TAXON),
                results.getOrDefault(ResultColumns.METHOD, ""),
                confidence == null ? null : Double.valueOf(confidence),
                RangeLabels.taxa(results.getOrDefault(ResultColumns.SUGGESTED_NAMES, "")),
                results.get(ResultColumns.EXCLUSION_REASON),
                attributes,
                results.get(ResultColumns.REASON),
                probabilities);
    }

    static NamedRecord of(Table assignments, int row) {
        double latitude = assignments.doubles(RecordColumns.LATITUDE)[row];
        double longitude = assignments.doubles(RecordColumns.LONGITUDE)[row];
        boolean placed = !Double.isNaN(latitude + longitude);
        RowCells cells = RowCells.of(assignments, row);
        return of(
                assignments.column(RecordColumns.ID).text(row),
                placed ? longitude : null,
                placed ? latitude : null,
                cells.results(),
                cells.own());
    }
}
