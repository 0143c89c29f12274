package lore.core.input;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.table.TextColumn;

/** Gathers a spreadsheet's rows into a table, finding the header below any title. */
public final class Sheet {
    private final String title;
    private final List<List<String>> firstRows = new ArrayList<>();
    private final List<Integer> firstLines = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private final List<TextColumn.Builder> columns = new ArrayList<>();
    private final IntStream.Builder lines = IntStream.builder();
    private int size;

    public Sheet(String title) {
        this.title = title;
    }

    public void add(int line, List<String> cells) throws IOException {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        InputLimits.requireColumns(width);
        if (width > 0 && headings.isEmpty()) {
            firstRows.add(cells.subList(0, width));
            firstLines.add(line);
            if (firstRows.size() == Header.SAMPLE) {
                findHeader();
            }
        } else if (width > 0) {
            append(line, cells.subList(0, width));
        }
    }

    /** The sheet of the given title; without one, the first that looks like records, or else the first with rows. */
    public static TableFile choose(String file, List<Sheet> sheets, String wanted) throws IOException {
        sheets.forEach(Sheet::findHeader);
        List<Sheet> filled =
                sheets.stream().filter(sheet -> !sheet.headings.isEmpty()).toList();
        if (filled.isEmpty()) {
            throw new IOException("it is empty");
        }
        String titles = filled.stream().map(sheet -> sheet.title).collect(joining(", "));
        Sheet chosen = wanted.isEmpty()
                ? Collections.max(
                        filled, Comparator.comparingLong(sheet -> Math.min(3, Header.knownTerms(sheet.headings))))
                : filled.stream()
                        .filter(sheet -> sheet.title.equalsIgnoreCase(wanted))
                        .findFirst()
                        .orElseThrow(() -> new IOException("it has no sheet " + wanted + ". Its sheets are " + titles));
        TableFile table = new TableFile(
                file,
                Header.table(chosen.headings, chosen.columns),
                chosen.lines.build().toArray(),
                List.of(),
                List.of());
        return filled.size() == 1 || !wanted.isEmpty()
                ? table
                : table.remarking(Text.format(
                        "%s has the sheets %s, and only %s was read. Choose another with --sheet.",
                        file, titles, chosen.title));
    }

    private void findHeader() {
        if (!headings.isEmpty() || firstRows.isEmpty()) {
            return;
        }
        int width = firstRows.stream().mapToInt(List::size).max().orElse(0);
        int header = Header.among(firstRows.stream()
                .map(row -> Stream.concat(row.stream(), Stream.generate(() -> ""))
                        .limit(width)
                        .toList())
                .toList());
        headings.addAll(firstRows.get(header));
        columns.addAll(Header.builders(headings.size()));
        for (int i = header + 1; i < firstRows.size(); i++) {
            append(firstLines.get(i), firstRows.get(i));
        }
    }

    private void append(int line, List<String> cells) {
        while (columns.size() < cells.size()) {
            TextColumn.Builder unnamed = new TextColumn.Builder();
            IntStream.range(0, size).forEach(row -> unnamed.add(""));
            columns.add(unnamed);
            headings.add("");
        }
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i).add(i < cells.size() ? cells.get(i) : "");
        }
        lines.add(line);
        size++;
    }
}
