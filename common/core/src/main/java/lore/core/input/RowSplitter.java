package lore.core.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits the next row of a text file into cells. A cell counts as quoted only if it has exactly that shape, and quotes
 * are believed only where they give the row the header's width. So a stray quote stays text and swallows nothing.
 */
final class RowSplitter {
    /** For a row whose width is not known. */
    static final int ANY_WIDTH = -1;

    private static final int MOST_LINES_IN_A_ROW = 500;

    private final TextLines lines;
    private final byte delimiter;
    private final byte quote;
    private byte[] bytes = new byte[1024];
    private int[] ends = new int[64];
    private int count;
    private int length;
    private int span;
    private boolean sawQuote;

    RowSplitter(TextLines lines, char delimiter, char quote) {
        this.lines = lines;
        this.delimiter = (byte) delimiter;
        this.quote = (byte) quote;
    }

    /** Splits the row that starts so many lines ahead, taking none of them. False at the end of the file. */
    boolean split(int ahead, int width) throws IOException {
        if (lines.peek(ahead) == null) {
            return false;
        }
        scan(ahead, MOST_LINES_IN_A_ROW);
        if (!sawQuote || width == ANY_WIDTH || (count == width && span == 1)) {
            return true;
        }
        if (span > 1) {
            int joinedWidth = count;
            boolean twoWholeRows = scan(ahead + 1, 1) == width && scan(ahead, 1) == width;
            boolean joined =
                    !twoWholeRows && (joinedWidth == width || (joinedWidth < width && scan(ahead, 1) != width));
            if (scan(ahead, joined ? MOST_LINES_IN_A_ROW : 1) == width || joined) {
                return true;
            }
        }
        // GBIF's large downloads have no quoting, and two lone quotes in a row can look like one cell. A comma inside
        // quotes is too common to be overruled in this way.
        if (delimiter != '\t' || scan(ahead, 0) != width) {
            scan(ahead, 1);
        }
        return true;
    }

    int count() {
        return count;
    }

    /** How many lines the row covers. */
    int span() {
        return span;
    }

    boolean isEmpty(int cell) {
        return startOf(cell) == ends[cell];
    }

    boolean hasCellOver(int limit) {
        return length > limit && IntStream.range(0, count).anyMatch(cell -> ends[cell] - startOf(cell) > limit);
    }

    boolean isBlankFrom(int cell) {
        for (int i = startOf(cell); i < length; i++) {
            if (bytes[i] != ' ' && bytes[i] != '\t') {
                return false;
            }
        }
        return true;
    }

    /** A quick test of the first byte alone. */
    boolean mayStartWith(String text) {
        return text.isEmpty() || text.charAt(0) > 127 || bytes[0] == text.charAt(0);
    }

    List<String> cells() {
        return IntStream.range(0, Math.min(count, InputLimits.COLUMNS + 1))
                .mapToObj(cell -> new String(bytes, startOf(cell), ends[cell] - startOf(cell), StandardCharsets.UTF_8))
                .toList();
    }

    void addTo(ColumnFiller columns) {
        columns.add(bytes, ends, count);
    }

    private int startOf(int cell) {
        return cell == 0 ? 0 : ends[cell - 1];
    }

    /** Lets the row cover at most so many lines; with none, quotes are plain text. Returns the number of cells. */
    private int scan(int ahead, int mostLines) throws IOException {
        count = 0;
        length = 0;
        span = 1;
        sawQuote = false;
        byte[] line = lineAt(ahead);
        int at = 0;
        while (true) {
            int opening = afterSpaces(line, at);
            int stop = -1;
            if (mostLines > 0 && opening < line.length && line[opening] == quote) {
                sawQuote = true;
                stop = quoted(ahead, opening + 1, mostLines);
                line = lineAt(ahead + span - 1);
            }
            at = stop >= 0 ? stop : plain(line, at);
            if (count == ends.length) {
                ends = Arrays.copyOf(ends, 2 * count);
            }
            ends[count++] = length;
            if (at++ == line.length) {
                return count;
            }
        }
    }

    private int plain(byte[] line, int from) {
        int at = from;
        while (at < line.length && line[at] != delimiter) {
            bytes[length++] = line[at++];
        }
        return at;
    }

    /** Returns where the cell stops in its last line, or -1, with nothing kept, if it is not a quoted cell after all. */
    private int quoted(int ahead, int from, int mostLines) throws IOException {
        int lengthBefore = length;
        int at = from;
        search:
        for (int last = span; last <= mostLines && lines.peek(ahead + last - 1) != null; last++, at = 0) {
            byte[] line = lineAt(ahead + last - 1);
            while (at < line.length) {
                byte next = line[at++];
                if (next == quote && (at == line.length || line[at] != quote)) {
                    int stop = afterSpaces(line, at);
                    if (stop < line.length && line[stop] != delimiter) {
                        break search;
                    }
                    span = last;
                    return stop;
                }
                bytes[length++] = next;
                at += next == quote ? 1 : 0;
            }
            bytes[length++] = '\n';
        }
        length = lengthBefore;
        return -1;
    }

    /** The line, after making room for all of it. */
    private byte[] lineAt(int ahead) throws IOException {
        byte[] line = requireNonNull(lines.peek(ahead));
        if (length + line.length >= bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + line.length + 1));
        }
        return line;
    }

    private static int afterSpaces(byte[] line, int from) {
        int at = from;
        while (at < line.length && line[at] == ' ') {
            at++;
        }
        return at;
    }
}
