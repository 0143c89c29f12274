package lore.core.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * A user's file as a table of text, with what was noticed in reading it.
 *
 * @param name how messages call the file
 * @param lines for each row, the line on which it starts, from 1
 * @param badRows the rows that could not be told apart into the header's columns, and so are not in the table
 * @param remarks whole sentences, for the user
 */
public record TableFile(String name, Table table, int[] lines, List<BadRow> badRows, List<String> remarks) {
    /** A row that was left out, with its text so that nothing is lost. */
    public record BadRow(String file, int line, String reason, String text) {}

    private static final int BAD_ROWS_NAMED = 5;

    /** For a format without lines, whose rows are numbered from 1. */
    public static TableFile numbered(String name, Table table) {
        return new TableFile(name, table, IntStream.rangeClosed(1, table.size()).toArray(), List.of(), List.of());
    }

    /** The parts of one file, end to end. */
    static TableFile stacked(List<TableFile> parts) {
        return new TableFile(
                parts.get(0).name,
                Stacks.of(parts.stream().map(TableFile::table).toList()),
                parts.stream().flatMapToInt(part -> IntStream.of(part.lines)).toArray(),
                parts.stream().flatMap(part -> part.badRows.stream()).toList(),
                parts.stream().flatMap(part -> part.remarks.stream()).toList());
    }

    /** The column under the first of some headings that the table has. They are given as {@link CellText#key} makes them. */
    public Optional<TextColumn> column(List<String> headings) {
        return headings.stream()
                .flatMap(heading -> table.names().stream().filter(name -> CellText.key(name).equals(heading)))
                .findFirst()
                .map(table::text);
    }

    public TableFile with(Table sameRows) {
        return new TableFile(name, sameRows, lines, badRows, remarks);
    }

    public TableFile select(int[] rows) {
        return new TableFile(name, table.select(rows), Rows.select(lines, rows), badRows, remarks);
    }

    public TableFile remarking(String remark) {
        return new TableFile(
                name,
                table,
                lines,
                badRows,
                Stream.concat(remarks.stream(), Stream.of(remark)).toList());
    }

    /** "file.csv, line 7". */
    public String place(int row) {
        return name + ", line " + lines[row];
    }

    /** The remarks and the first few bad rows. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(remarks);
        badRows.stream()
                .limit(BAD_ROWS_NAMED)
                .forEach(row -> warnings.add(Text.format("%s, line %d was left out: %s.", name, row.line, row.reason)));
        if (badRows.size() > BAD_ROWS_NAMED) {
            warnings.add(Text.format("In all, %,d rows of %s were left out.", badRows.size(), name));
        }
        return warnings;
    }
}
