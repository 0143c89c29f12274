package lore.core.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.TableFile.BadRow;
import lore.core.table.Rows;
import org.jspecify.annotations.Nullable;

/** Reads CSV, TSV and their kin, working out the encoding, the delimiter and where the header is. */
final class DelimitedText {
    private static final String DELIMITERS = "\t;,|";
    private static final int MOST_LINES_SAMPLED = 2000;

    /** The first rows that are not blank, as one delimiter would split them, and the line after each. */
    private record Sample(char delimiter, List<List<String>> rows, List<Integer> ends, int header) {
        List<String> headings() {
            return rows.get(header);
        }

        List<List<String>> body() {
            return rows.subList(header + 1, rows.size());
        }

        /** A delimiter that splits out known headings wins; then one that gives the rows the header's width. */
        double merit() {
            int width = headings().size();
            long even = body().stream().filter(row -> row.size() == width).count();
            return width < 2
                    ? 100.0 * Header.knownTerms(headings())
                    : 100.0 * Header.knownTerms(headings())
                            + 10.0 * (even + 1) / rows.size()
                            + Math.min(width, 50) / 50.0;
        }
    }

    private final String name;
    private final TextLines lines;
    private final List<BadRow> badRows = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    DelimitedText(String name, InputStream in, @Nullable Charset encoding) throws IOException {
        this.name = name;
        this.lines = new TextLines(in, encoding);
    }

    TableFile read() throws IOException {
        lines.skipBlank();
        String first = lineText(0);
        if (first.indexOf('\0') >= 0 || first.stripLeading().matches("(?is)<(!doctype|html|\\?xml).*")) {
            throw new BadInputException(name + " is not a table: it holds "
                    + (first.indexOf('\0') >= 0 ? "binary data" : "a web page or XML")
                    + ". Save the records as CSV or xlsx, or download them again.");
        }
        boolean declared = first.matches("(?i)\"?sep=[ -~\t]\"?\\s*");
        lines.skip(declared ? 1 : 0);
        Sample best = null;
        for (char delimiter :
                (declared ? String.valueOf(first.charAt(first.indexOf('=') + 1)) : DELIMITERS).toCharArray()) {
            Sample sample = sample(delimiter);
            if (!sample.rows.isEmpty() && (best == null || sample.merit() > best.merit())) {
                best = sample;
            }
        }
        if (best == null) {
            throw new BadInputException(name + " is empty.");
        }
        lines.skip(best.ends.get(best.header));
        return rows(new RowSplitter(lines, best.delimiter, '"'), best.headings(), widthOfRows(best));
    }

    /** Reads a file whose layout is declared elsewhere. Columns that the headings do not reach are numbered. */
    TableFile read(char delimiter, char quote, int headerLines, List<String> headings) throws IOException {
        RowSplitter row = new RowSplitter(lines, delimiter, quote);
        List<String> all = new ArrayList<>(headings);
        if (row.split(0, RowSplitter.ANY_WIDTH)) {
            List<String> first = row.cells();
            for (int i = 0; i < first.size(); i++) {
                if (i == all.size()) {
                    all.add("");
                }
                all.set(i, all.get(i).isEmpty() && headerLines > 0 ? first.get(i) : all.get(i));
            }
        }
        for (int i = 0; i < headerLines && lines.peek(0) != null; i++) {
            lines.skip(1);
        }
        return rows(row, all, all.size());
    }

    private Sample sample(char delimiter) throws IOException {
        RowSplitter row = new RowSplitter(lines, delimiter, '"');
        List<List<String>> rows = new ArrayList<>();
        List<Integer> ends = new ArrayList<>();
        for (int ahead = 0;
                rows.size() < Header.SAMPLE && ahead < MOST_LINES_SAMPLED && row.split(ahead, RowSplitter.ANY_WIDTH);
                ahead += row.span()) {
            if (!row.isBlankFrom(0)) {
                InputLimits.requireColumns(rows.isEmpty() ? row.count() : 0);
                rows.add(row.cells());
                ends.add(ahead + row.span());
            }
        }
        return new Sample(delimiter, rows, ends, Header.among(rows));
    }

    /** Some programs end every row, but not the header, with a delimiter. */
    private static int widthOfRows(Sample sample) {
        return Math.max(sample.headings().size(), Header.usualWidth(sample.body()));
    }

    private TableFile rows(RowSplitter row, List<String> headings, int width) throws IOException {
        InputLimits.requireColumns(headings.size());
        ColumnFiller columns = new ColumnFiller(headings.size());
        IntStream.Builder starts = IntStream.builder();
        Map<Integer, BadRow> shortRows = new LinkedHashMap<>();
        boolean writesEmptyEnds = false;
        for (; row.split(0, width); lines.skip(row.span())) {
            int count = row.count();
            if (row.isBlankFrom(0) || repeats(row, headings)) {
                continue;
            }
            boolean tooLong = count > headings.size() && (count != width || !row.isBlankFrom(headings.size()));
            if (tooLong || (count == 1 && headings.size() > 2)) {
                badRows.add(badRow(row, headings.size()));
                continue;
            }
            if (row.hasCellOver(InputLimits.CELL_BYTES)) {
                badRows.add(new BadRow(name, lines.number(), "it has a cell of over 4 MB", lineText(0)));
                continue;
            }
            if (count < headings.size()
                    && !String.join("", headings.subList(count, headings.size()))
                            .isBlank()) {
                shortRows.put(columns.rows(), badRow(row, headings.size()));
            }
            writesEmptyEnds |= count >= headings.size() && row.isEmpty(count - 1);
            row.addTo(columns);
            starts.add(lines.number());
        }
        if (lines.firstWindowsLine() > 0) {
            remarks.add(Text.format(
                    "%s is not UTF-8 (line %d), and was read as Windows-1252. If accents look wrong, give --encoding.",
                    name, lines.firstWindowsLine()));
        }
        TableFile file = new TableFile(
                name, Header.table(headings, columns.finish()), starts.build().toArray(), badRows, remarks);
        if (file.table().names().isEmpty()) {
            throw new BadInputException(name + " is empty.");
        }
        return shortRows.isEmpty() ? file : settle(file, shortRows, writesEmptyEnds);
    }

    /** A short row is whole only in a file that leaves off empty last cells. Elsewhere it has lost a cell, who knows which. */
    private TableFile settle(TableFile file, Map<Integer, BadRow> shortRows, boolean writesEmptyEnds) {
        if (!writesEmptyEnds) {
            BadRow first = shortRows.values().iterator().next();
            return file.remarking(Text.format(
                    "%s has %s with fewer cells than the header (first at line %d); the last cells were taken as empty.",
                    name, Text.count(shortRows.size(), "row"), first.line()));
        }
        badRows.addAll(shortRows.values());
        badRows.sort(Comparator.comparingInt(BadRow::line));
        return file.select(Rows.where(file.table().size(), row -> !shortRows.containsKey(row)));
    }

    /** Files that were joined end to end repeat their header. */
    private static boolean repeats(RowSplitter row, List<String> headings) {
        return row.count() == headings.size()
                && row.count() > 1
                && row.mayStartWith(headings.get(0))
                && row.cells().equals(headings);
    }

    private BadRow badRow(RowSplitter row, int width) throws IOException {
        StringJoiner text = new StringJoiner("\n");
        for (int i = 0; i < row.span(); i++) {
            text.add(lineText(i));
        }
        String reason = Text.format("it has %s where the header has %d", Text.count(row.count(), "cell"), width);
        return new BadRow(
                name,
                lines.number(),
                reason + (row.count() > width ? "; put quotes around a cell that holds the delimiter" : ""),
                text.toString());
    }

    private String lineText(int ahead) throws IOException {
        byte[] line = lines.peek(ahead);
        return line == null ? "" : new String(line, StandardCharsets.UTF_8);
    }
}
