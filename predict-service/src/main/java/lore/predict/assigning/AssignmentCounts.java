package lore.predict.assigning;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import lore.core.records.Method;
import lore.core.records.RecordColumns;
import lore.core.records.RunCounts;
import lore.core.records.Tally;
import lore.core.table.Rows;
import lore.core.table.TextColumn;

/** The counts that {@link Tally} and {@link RunCounts} read. */
final class AssignmentCounts {
    private AssignmentCounts() {}

    /** Of the rows of the outputs. Every taxon is counted, even one that got no record. */
    static Map<String, Long> of(Assignments assignments, int[] rows, Optional<Audit.Estimate> audit) {
        Map<String, Long> counts = new TreeMap<>();
        assignments.taxa().forEach(taxon -> counts.put(Tally.key(taxon, Method.GEO), 0L));
        TextColumn names = TextColumn.of(rows.length, assignments::name);
        for (Method method : Method.values()) {
            names.select(Rows.where(rows.length, row -> assignments.method(row) == method))
                    .counts()
                    .forEach((taxon, count) -> counts.put(Tally.key(taxon, method), (long) count));
        }
        IntFunction<Integer> oldTaxon = assignments.records().text(RecordColumns.SOURCE_NAME).parsed(assignments.taxa()::indexOf);
        int[] named = Arrays.stream(rows).filter(row -> assignments.taxon(row) >= 0 && !assignments.bearsNewName(row)).toArray();
        long kept = Arrays.stream(named).filter(row -> oldTaxon.apply(row) == assignments.taxon(row)).count();
        counts.put(RunCounts.KEPT, kept);
        counts.put(RunCounts.CHANGED, named.length - kept);
        counts.put(RunCounts.CONTRADICTING, Arrays.stream(named).filter(row -> assignments.isModelled(row) && assignments.contradictsMaps(row)).count());
        counts.put(RunCounts.NAMEABLE, (long) assignments.nameable());
        audit.ifPresent(estimate -> {
            counts.put(RunCounts.AUDITED, (long) estimate.checked());
            counts.put(RunCounts.AUDIT_RIGHT, Math.round(1e4 * estimate.right().share()));
            counts.put(RunCounts.AUDIT_EFFECTIVE_SIZE, Math.round(estimate.right().size()));
        });
        return counts;
    }
}
