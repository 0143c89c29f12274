package lore.viz.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lore.core.records.RecordColumns;
import lore.core.table.Table;

/** One row of {@link Artifact#ASSIGNMENTS}, without its empty cells: the user's own, and those that LORE added. */
public record RowCells(Map<String, String> own, Map<String, String> results) {
    public static RowCells of(Table assignments, int row) {
        List<String> names = assignments.names();
        int own = RecordColumns.own(assignments).size();
        return new RowCells(
                cells(assignments, names.subList(0, own), row),
                cells(assignments, names.subList(own, names.size()), row));
    }

    private static Map<String, String> cells(Table table, List<String> columns, int row) {
        Map<String, String> cells = new LinkedHashMap<>();
        columns.forEach(column -> cells.put(column, table.column(column).text(row)));
        cells.values().removeIf(String::isEmpty);
        return cells;
    }
}
