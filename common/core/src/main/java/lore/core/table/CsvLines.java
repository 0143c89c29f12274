package lore.core.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Joins cells of UTF-8 into lines of CSV. Libraries take strings, and making those took most of the time. */
final class CsvLines implements AutoCloseable {
    private static final int BLOCK = 1 << 16;

    private final OutputStream out;
    private byte[] buffer = new byte[2 * BLOCK];
    private int length;
    private int rowStart;

    CsvLines(OutputStream out) {
        this.out = out;
    }

    void cell(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        cell(utf8, 0, utf8.length);
    }

    /** Says whether it went in as it is, with no quotes. */
    boolean cell(byte[] utf8, int from, int to) {
        makeRoom(2 * (to - from) + 3);
        // Some readers take a line that starts with # for a comment.
        boolean quoted = length == rowStart && from < to && utf8[from] == '#';
        for (int i = from; i < to && !quoted; i++) {
            byte next = utf8[i];
            quoted = next <= ',' && (next == ',' || next == '"' || next == '\n' || next == '\r');
        }
        if (quoted) {
            buffer[length++] = '"';
            for (int i = from; i < to; i++) {
                buffer[length++] = utf8[i];
                if (utf8[i] == '"') {
                    buffer[length++] = '"';
                }
            }
            buffer[length++] = '"';
            buffer[length++] = ',';
        } else {
            ready(utf8, from, to);
        }
        return !quoted;
    }

    /** One or more cells that need no more quotes than they have. */
    void ready(byte[] utf8, int from, int to) {
        makeRoom(to - from + 1);
        System.arraycopy(utf8, from, buffer, length, to - from);
        length += to - from;
        buffer[length++] = ',';
    }

    private void makeRoom(int bytes) {
        if (length + bytes > buffer.length) {
            buffer = Arrays.copyOf(buffer, length + bytes + BLOCK);
        }
    }

    /** The line end takes the place of the last comma. */
    void endRow() throws IOException {
        length = Math.max(length, rowStart + 1);
        buffer[length - 1] = '\n';
        if (length >= BLOCK) {
            out.write(buffer, 0, length);
            length = 0;
        }
        rowStart = length;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.write(buffer, 0, length);
        }
    }
}
