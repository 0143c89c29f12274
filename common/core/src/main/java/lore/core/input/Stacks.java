package lore.core.input;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;

/** Puts tables end to end. */
public final class Stacks {
    private Stacks() {}

    /** Columns are matched by name; one that a table lacks is empty for its rows. */
    public static Table of(List<Table> tables) {
        return of(tables, tables.stream().map(Table::size).toList());
    }

    /** For tables that may have no columns, and so cannot tell their size. */
    public static Table of(List<Table> tables, List<Integer> sizes) {
        if (tables.size() == 1) {
            return tables.get(0);
        }
        Table stacked = Table.EMPTY;
        for (String name : tables.stream()
                .flatMap(table -> table.names().stream())
                .distinct()
                .toList()) {
            stacked = stacked.with(
                    name,
                    joined(IntStream.range(0, tables.size())
                            .mapToObj(i -> tables.get(i).has(name)
                                    ? tables.get(i).column(name)
                                    : TextColumn.constant("", sizes.get(i)))
                            .toList()));
        }
        return stacked;
    }

    private static Column joined(List<Column> parts) {
        if (parts.stream().allMatch(Column.Doubles.class::isInstance)) {
            return new Column.Doubles(parts.stream()
                    .flatMapToDouble(part -> DoubleStream.of(((Column.Doubles) part).values()))
                    .toArray());
        }
        if (parts.stream().allMatch(Column.Floats.class::isInstance)) {
            return new Column.Floats(Vectors.toFloats(parts.stream()
                    .flatMapToDouble(part -> DoubleStream.of(Vectors.toDoubles(((Column.Floats) part).values())))
                    .toArray()));
        }
        if (parts.stream().allMatch(Column.Ints.class::isInstance)) {
            return new Column.Ints(parts.stream()
                    .flatMapToInt(part -> IntStream.of(((Column.Ints) part).values()))
                    .toArray());
        }
        if (parts.stream().allMatch(Column.Flags.class::isInstance)) {
            boolean[] flags = new boolean[parts.stream().mapToInt(Column::size).sum()];
            int filled = 0;
            for (Column part : parts) {
                System.arraycopy(((Column.Flags) part).values(), 0, flags, filled, part.size());
                filled += part.size();
            }
            return new Column.Flags(flags);
        }
        TextColumn.Builder cells = new TextColumn.Builder();
        parts.forEach(part -> IntStream.range(0, part.size()).forEach(row -> cells.add(part.text(row))));
        return cells.build();
    }
}
