package lore.core.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Writes tables as UTF-8 CSV, as RFC 4180 has it but with bare line feeds. */
public final class CsvOutput {
    private static final Pattern NUMBER = Pattern.compile("[+-](\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");

    /** A column's most recent distinct cells are kept ready to write, as most columns repeat a few values. */
    private static final int CELLS_KEPT = 1 << 12;

    private CsvOutput() {}

    /** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    public static void write(Table table, Path file) throws IOException {
        write(table, file, false);
    }

    /** With {@code raw}, formulas are left as they are. */
    public static void write(Table table, Path file, boolean raw) throws IOException {
        UnaryOperator<String> guard = raw ? text -> text : CsvOutput::asText;
        List<IntFunction<String>> columns = table.names().stream()
                .map(name -> cells(table.column(name), guard))
                .toList();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            csv.writeRecord(table.names().stream().map(guard).toList());
            String[] cells = new String[columns.size()];
            for (int row = 0; row < table.size(); row++) {
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = columns.get(i).apply(row);
                }
                csv.writeRecord(cells);
            }
        }
    }

    private static IntFunction<String> cells(Column column, UnaryOperator<String> guard) {
        if (column instanceof TextColumn text) {
            return remembered(text::code, row -> guard.apply(text.text(row)));
        }
        return column instanceof Column.Floats floats
                ? remembered(row -> Float.floatToIntBits(floats.values()[row]), column::text)
                : column::text;
    }

    private static IntFunction<String> remembered(IntUnaryOperator keyOfRow, IntFunction<String> cellOfRow) {
        int[] keys = new int[CELLS_KEPT];
        String[] cells = new String[CELLS_KEPT];
        return row -> {
            int key = keyOfRow.applyAsInt(row);
            int slot = (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(CELLS_KEPT - 1);
            if (cells[slot] == null || keys[slot] != key) {
                keys[slot] = key;
                cells[slot] = cellOfRow.apply(row);
            }
            return cells[slot];
        };
    }

    /** The cell with an apostrophe before it if a spreadsheet would run it. Numbers such as -93.2 are left alone. */
    public static String asText(String cell) {
        String start = cell.stripLeading();
        boolean runs = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
        return runs && !NUMBER.matcher(cell.strip()).matches() ? "'" + cell : cell;
    }
}
