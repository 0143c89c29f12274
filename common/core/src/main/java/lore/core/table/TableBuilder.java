package lore.core.table;

import java.util.List;

/** Collects a small table of results row by row, as text. */
public final class TableBuilder {

    private final List<String> names;
    private final List<TextColumn.Builder> columns;

    public TableBuilder(String... names) {
        this.names = List.of(names);
        columns = this.names.stream().map(name -> new TextColumn.Builder()).toList();
    }

    /** A double is written to seven figures or so, and NaN as an empty cell. */
    public void add(Object... cells) {
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i)
                    .add(
                            cells[i] instanceof Double number
                                    ? new Column.Floats(new float[] {number.floatValue()}).text(0)
                                    : cells[i].toString());
        }
    }

    public Table build() {
        Table table = Table.EMPTY;
        for (int i = 0; i < names.size(); i++) {
            table = table.with(names.get(i), columns.get(i).build());
        }
        return table;
    }
}
