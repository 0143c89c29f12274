package lore.core.input;

import java.util.List;
import java.util.stream.IntStream;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** Puts tables of text end to end. */
public final class Stacks {
    private Stacks() {}

    /** Columns are matched by name; one that a table lacks is empty for its rows. */
    public static Table of(List<Table> tables) {
        if (tables.size() == 1) {
            return tables.get(0);
        }
        Table stacked = Table.EMPTY;
        for (String name : tables.stream()
                .flatMap(table -> table.names().stream())
                .distinct()
                .toList()) {
            TextColumn.Builder cells = new TextColumn.Builder();
            for (Table table : tables) {
                TextColumn part = table.has(name) ? table.text(name) : constant("", table.size());
                IntStream.range(0, part.size()).forEach(row -> cells.add(part.text(row)));
            }
            stacked = stacked.with(name, cells.build());
        }
        return stacked;
    }

    public static TextColumn constant(String value, int size) {
        return TextColumn.of(value).select(new int[size]);
    }
}
