package lore.core.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import lore.core.input.Numbers;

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
            UnaryOperator<String> guard = raw ? text -> text : CsvOutput::asText;
            names.forEach(name -> lines.cell(guard.apply(name)));
            lines.endRow();
            IntConsumer[] writers = rows.length == 0
                    ? new IntConsumer[0]
                    : writers(names.stream().map(table::column).toList(), lines, guard);
            for (int row : rows) {
                writeRow(writers, row);
                lines.endRow();
            }
        }
    }

    private static void writeRow(IntConsumer[] writers, int row) {
        for (IntConsumer writer : writers) {
            writer.accept(row);
        }
    }

    /** Neighbouring columns that hold one value throughout, as many in a download do, share a writer. */
    private static IntConsumer[] writers(List<Column> columns, CsvLines lines, UnaryOperator<String> guard)
            throws IOException {
        List<IntConsumer> writers = new ArrayList<>();
        for (int from = 0; from < columns.size(); ) {
            int to = from;
            while (to < columns.size() && columns.get(to) instanceof TextColumn text && text.codeCount() == 1) {
                to++;
            }
            if (from > 0 && to > from) {
                byte[] cells = joined(columns.subList(from, to), guard);
                writers.add(row -> lines.ready(cells, 1, cells.length - 1));
                from = to;
            } else {
                writers.add(writer(columns.get(from++), lines, guard));
            }
        }
        return writers.toArray(IntConsumer[]::new);
    }

    /** The first row's cells as they stand within a line, with a comma at each end. */
    private static byte[] joined(List<Column> columns, UnaryOperator<String> guard) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvLines line = new CsvLines(bytes)) {
            line.cell("");
            columns.forEach(column -> line.cell(guard.apply(column.text(0))));
        }
        return bytes.toByteArray();
    }

    private static IntConsumer writer(Column column, CsvLines lines, UnaryOperator<String> guard) {
        if (column instanceof TextColumn text) {
            return writer(text, lines, guard);
        }
        if (column instanceof Column.Floats floats) {
            return writer(floats, lines);
        }
        return row -> lines.cell(column.text(row));
    }

    private static IntConsumer writer(TextColumn text, CsvLines lines, UnaryOperator<String> guard) {
        byte[] bytes = text.bytes();
        boolean[] plain = new boolean[text.codeCount()]; // found to need neither quotes nor a guard
        return row -> {
            int code = text.code(row);
            int from = text.start(code);
            int to = from + text.length(code);
            if (plain[code]) {
                lines.ready(bytes, from, to);
            } else if (from == to || (bytes[from] >= '0' && bytes[from] != '=' && bytes[from] != '@')) {
                plain[code] = lines.cell(bytes, from, to);
            } else {
                String cell = text.value(code);
                String guarded = guard.apply(cell);
                if (guarded.equals(cell)) {
                    plain[code] = lines.cell(bytes, from, to);
                } else {
                    lines.cell(guarded);
                }
            }
        };
    }

    private static IntConsumer writer(Column.Floats floats, CsvLines lines) {
        int[] keys = new int[CELLS_KEPT];
        byte[][] cells = new byte[CELLS_KEPT][];
        return row -> {
            int key = Float.floatToRawIntBits(floats.values()[row]);
            int slot = (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(CELLS_KEPT - 1);
            if (cells[slot] == null || keys[slot] != key) {
                keys[slot] = key;
                cells[slot] = floats.text(row).getBytes(UTF_8);
            }
            lines.ready(cells[slot], 0, cells[slot].length);
        };
    }

    /** The cell with an apostrophe before it if a spreadsheet would run it. Numbers such as -93.2 are left alone. */
    public static String asText(String cell) {
        if (Numbers.isSimple(cell)) {
            return cell;
        }
        String start = cell.stripLeading();
        boolean runs = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
        return runs && !NUMBER.matcher(cell.strip()).matches() ? "'" + cell : cell;
    }
}
