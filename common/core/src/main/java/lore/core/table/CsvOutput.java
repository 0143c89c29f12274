package lore.core.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/** Writes tables as UTF-8 CSV, as RFC 4180 has it but with bare line feeds. */
public final class CsvOutput {
    private static final Pattern NUMBER = Pattern.compile("[+-](\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");

    /** A column's most recent distinct numbers are kept ready to write, as most columns repeat a few values. */
    private static final int CELLS_KEPT = 1 << 12;

    private CsvOutput() {}

    /** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    public static void write(Table table, Path file) throws IOException {
        write(table, file, false);
    }

    /** With {@code raw}, formulas are left as they are. */
    public static void write(Table table, Path file, boolean raw) throws IOException {
        write(table, Rows.all(table.size()), file, raw);
    }

    /** Only the given rows, with no copy made of them. */
    public static void write(Table table, int[] rows, Path file, boolean raw) throws IOException {
        List<String> names = table.names();
        try (CsvLines lines = new CsvLines(Files.newOutputStream(file))) {
            Consumer<String> guarded = text -> lines.cell(raw ? text : asText(text));
            IntConsumer[] columns = names.stream()
                    .map(name -> cells(table.column(name), lines, guarded))
                    .toArray(IntConsumer[]::new);
            names.forEach(guarded);
            lines.endRow();
            for (int row : rows) {
                for (IntConsumer column : columns) {
                    column.accept(row);
                }
                lines.endRow();
            }
        }
    }

    private static IntConsumer cells(Column column, CsvLines lines, Consumer<String> guarded) {
        if (column instanceof TextColumn text) {
            return row -> {
                if (!text.copyPlain(row, lines)) {
                    guarded.accept(text.text(row));
                }
            };
        }
        IntFunction<String> numbers = column instanceof Column.Floats floats
                ? remembered(row -> Float.floatToIntBits(floats.values()[row]), column::text)
                : column::text;
        return row -> lines.cell(numbers.apply(row));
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
