package lore.viz.api;

import java.util.Arrays;
import lore.core.api.Paging;
import lore.core.table.Rows;
import lore.core.table.Table;
import org.jspecify.annotations.Nullable;

/** A request for a page of records: those that pass the filter and come after the last page's {@code next}. */
public record RecordQuery(RecordFilter filter, long after, int limit) {
    public static RecordQuery of(RecordFilter filter, @Nullable String after, @Nullable String limit) {
        return new RecordQuery(
                filter, after == null ? 0 : Paging.number("after", after, 0, Long.MAX_VALUE), Paging.limit(limit));
    }

    /** Of {@link Artifact#ASSIGNMENTS}, blurred or not. The filter sees only what the table holds. */
    public RecordPage pageOf(Table records) {
        int[] matching = Rows.where(records.size(), filter.rowsOf(records));
        int[] rows = Arrays.stream(matching)
                .filter(row -> row >= after)
                .limit(limit + 1L)
                .toArray();
        return new RecordPage(
                Arrays.stream(rows)
                        .limit(limit)
                        .mapToObj(row -> NamedRecord.of(records, row))
                        .toList(),
                rows.length > limit ? Long.valueOf(rows[limit]) : null,
                matching.length);
    }
}
