package lore.predict.habitat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.table.Table;

/** A value that a column is to have. */
record RowFilter(String column, String value) {

    static RowFilter parse(String text) {
        int sign = text.indexOf('=');
        if (sign < 1) {
            throw new IllegalArgumentException("must be a column, an equals sign and a value");
        }
        return new RowFilter(
                text.substring(0, sign).strip(), text.substring(sign + 1).strip());
    }

    /** Passes the rows that have, in each column named, one of the values named for it. */
    static IntPredicate all(List<RowFilter> filters, Table table) {
        Map<String, IntPredicate> byColumn = new HashMap<>();
        filters.forEach(filter -> byColumn.merge(filter.column, filter.on(table), IntPredicate::or));
        return byColumn.values().stream().reduce(row -> true, IntPredicate::and);
    }

    private IntPredicate on(Table table) {
        List<String> known = table.text(column).counts().keySet().stream()
                .map(CellText::trim)
                .toList();
        if (known.stream().noneMatch(value::equalsIgnoreCase)) {
            throw new BadInputException(
                    "No row has " + value + " as its " + column + ". The values are " + Text.some(known) + ".");
        }
        return table.text(column).parsed(cell -> CellText.trim(cell).equalsIgnoreCase(value))::apply;
    }
}
