package lore.core.revision;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.storage.Artifact;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * changes.csv: the records that a revision added, removed, gave another taxon, or found edited without a change of
 * taxon. Records are paired by identifier and content first, and those left over by identifier alone, so an
 * identifier may repeat and the order of rows does not matter.
 */
public final class Changes {
    public static final Artifact FILE = new Artifact("changes.csv");

    private static final List<String> KINDS = List.of("added", "removed", "reassigned", "edited");
    private static final int NONE = -1;

    private record Change(String kind, int before, int after) {}

    private final Table before;
    private final Table after;
    private final List<Change> changes = new ArrayList<>();

    private Changes(Table before, Table after) {
        this.before = before;
        this.after = after;
    }

    /** Between two {@link Artifact#ASSIGNMENTS} tables. Before the first revision there is {@link Table#EMPTY}. */
    public static Changes between(Table before, Table after) {
        Changes found = new Changes(before, after);
        int[] partners = new int[after.size()];
        Arrays.fill(partners, NONE);
        if (before.size() == 0) {
            IntStream.range(0, after.size()).forEach(row -> found.changes.add(new Change("added", NONE, row)));
            return found;
        }
        BitSet taken = new BitSet();
        long[] was = RecordContents.of(before);
        long[] is = RecordContents.of(after);
        long[] oldIds = RecordContents.of(before, List.of(RecordColumns.ID));
        long[] newIds = RecordContents.of(after, List.of(RecordColumns.ID));
        found.pair(partners, taken, row -> was[row] + oldIds[row], row -> is[row] + newIds[row]);
        found.pair(partners, taken, row -> oldIds[row], row -> newIds[row]);
        IntFunction<String> oldTaxa = before.text(ResultColumns.FINAL_TAXON).parsed(taxon -> taxon);
        IntFunction<String> newTaxa = after.text(ResultColumns.FINAL_TAXON).parsed(taxon -> taxon);
        for (int row = 0; row < partners.length; row++) {
            int partner = partners[row];
            if (partner == NONE) {
                found.changes.add(new Change("added", NONE, row));
            } else if (!oldTaxa.apply(partner).equals(newTaxa.apply(row))) {
                found.changes.add(new Change("reassigned", partner, row));
            } else if (was[partner] != is[row]) {
                found.changes.add(new Change("edited", partner, row));
            }
        }
        for (int row = taken.nextClearBit(0); row < before.size(); row = taken.nextClearBit(row + 1)) {
            found.changes.add(new Change("removed", row, NONE));
        }
        return found;
    }

    /** Rows with the same key are paired in their order. */
    private void pair(int[] partners, BitSet taken, IntToLongFunction oldKey, IntToLongFunction newKey) {
        Map<Long, Integer> firstFree = new HashMap<>(2 * (before.size() - taken.cardinality()));
        int[] nextFree = new int[before.size()];
        for (int row = taken.previousClearBit(before.size() - 1); row >= 0; row = taken.previousClearBit(row - 1)) {
            nextFree[row] = requireNonNullElse(firstFree.put(oldKey.applyAsLong(row), row), NONE);
        }
        for (int row = 0; row < partners.length; row++) {
            int partner = partners[row] == NONE ? firstFree.getOrDefault(newKey.applyAsLong(row), NONE) : NONE;
            if (partner != NONE) {
                partners[row] = partner;
                taken.set(partner);
                firstFree.put(newKey.applyAsLong(row), nextFree[partner]);
            }
        }
    }

    /** How many there are of each kind. */
    public Map<String, Long> counts() {
        Map<String, Long> counts = new LinkedHashMap<>();
        KINDS.forEach(kind -> counts.put(kind, 0L));
        changes.forEach(change -> counts.merge(change.kind(), 1L, Long::sum));
        return counts;
    }

    /** "Revision 2: 12 added, 0 removed, 3 reassigned, 1 edited." */
    public static String describe(int revision, Map<String, Long> counts) {
        return KINDS.stream()
                .map(kind -> Text.format("%,d %s", counts.getOrDefault(kind, 0L), kind))
                .collect(joining(", ", "Revision " + revision + ": ", "."));
    }

    public Table table() {
        return Table.EMPTY
                .with("change", column(Change::kind))
                .with(
                        "record_id",
                        column(change -> change.after() == NONE
                                ? cell(before, RecordColumns.ID, change.before())
                                : cell(after, RecordColumns.ID, change.after())))
                .with("from_taxon", column(change -> cell(before, ResultColumns.FINAL_TAXON, change.before())))
                .with("to_taxon", column(change -> cell(after, ResultColumns.FINAL_TAXON, change.after())))
                .with("from_method", column(change -> cell(before, ResultColumns.METHOD, change.before())))
                .with("to_method", column(change -> cell(after, ResultColumns.METHOD, change.after())));
    }

    private TextColumn column(Function<Change, String> cell) {
        return TextColumn.of(changes.size(), row -> cell.apply(changes.get(row)));
    }

    private static String cell(Table table, String column, int row) {
        return row == NONE ? "" : table.column(column).text(row);
    }
}
