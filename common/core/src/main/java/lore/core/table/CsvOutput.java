package lore.core.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Writes tables as UTF-8 CSV. */
public final class CsvOutput {
    private static final Pattern NUMBER = Pattern.compile("[+-](\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");

    private CsvOutput() {}

    /** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    public static void write(Table table, Path file) throws IOException {
        write(table, file, false);
    }

    /** With {@code raw}, formulas are left as they are. */
    public static void write(Table table, Path file, boolean raw) throws IOException {
        UnaryOperator<String> guard = raw ? text -> text : CsvOutput::asText;
        List<Column> columns = table.names().stream().map(table::column).toList();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            csv.writeRecord(table.names().stream().map(guard).toList());
            String[] cells = new String[columns.size()];
            for (int row = 0; row < table.size(); row++) {
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = guard.apply(columns.get(i).text(row));
                }
                csv.writeRecord(cells);
            }
        }
    }

    /** The cell with an apostrophe before it if a spreadsheet would run it. Numbers such as -93.2 are left alone. */
    public static String asText(String cell) {
        String start = cell.stripLeading();
        boolean runs = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
        return runs && !NUMBER.matcher(cell.strip()).matches() ? "'" + cell : cell;
    }
}
