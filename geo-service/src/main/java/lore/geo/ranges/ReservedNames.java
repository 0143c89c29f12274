package lore.geo.ranges;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import lore.core.records.FeatureColumns;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Table;

/** Keeps a user's column from being overwritten by one that LORE adds, as when a result is fed back in. */
final class ReservedNames {
    private static final String PREFIX = "input_";

    private ReservedNames() {}

    static Table freed(Table records, Set<String> taxa, Consumer<String> warn) {
        Set<String> reserved = new HashSet<>(ResultColumns.ALL);
        taxa.forEach(taxon -> reserved.add(ResultColumns.probability(taxon)));
        List<String> clashes = RecordColumns.own(records).stream()
                .filter(name -> reserved.contains(name) || name.startsWith(FeatureColumns.PREFIX))
                .toList();
        if (clashes.isEmpty()) {
            return records;
        }
        warn.accept("LORE writes its own " + String.join(", ", clashes) + ", so yours are kept with " + PREFIX
                + " before their names.");
        Table freed = records.only(List.of());
        for (String name : records.names()) {
            String free = name;
            while (clashes.contains(name) && (records.has(free) || freed.has(free))) {
                free = PREFIX + free;
            }
            freed = freed.with(free, records.column(name));
        }
        return freed;
    }
}
