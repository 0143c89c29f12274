package lore.core.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file as UTF-8, whatever its encoding and line ends. UTF-16 and UTF-32 are known by their first
 * bytes. Otherwise each byte that is not UTF-8 is taken as Windows-1252, so a file pasted together from both reads well.
 */
public final class TextLines {
    private static final String WINDOWS_LETTERS = lettersOf(Charset.forName("windows-1252"));
    private static final byte DOS_END_OF_FILE = 0x1a;

    private final InputStream in;
    private final List<byte[]> ahead = new ArrayList<>();
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private boolean afterReturn;
    private int linesRead;
    private int firstWindowsLine;

    TextLines(InputStream bytes, @Nullable Charset stated) throws IOException {
        InputStream marked = new BufferedInputStream(bytes);
        marked.mark(4);
        Charset wide = wideEncoding(Arrays.copyOf(marked.readNBytes(4), 4));
        marked.reset();
        Charset charset = wide != null ? wide : stated;
        in = charset == null || charset.equals(StandardCharsets.UTF_8)
                ? marked
                : asUtf8(new InputStreamReader(marked, charset));
    }

    /** All of a small file, with Unix line ends. */
    public static String text(InputStream bytes) throws IOException {
        TextLines lines = new TextLines(bytes, null);
        StringBuilder text = new StringBuilder();
        for (byte[] line = lines.readLine(); line != null; line = lines.readLine()) {
            text.append(new String(line, StandardCharsets.UTF_8)).append('\n');
        }
        return text.toString();
    }

    /** A line that is yet to be taken, 0 being the next; null past the end. */
    byte @Nullable [] peek(int index) throws IOException {
        while (ahead.size() <= index) {
            byte[] line = readLine();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.get(index);
    }

    void skip(int lines) {
        ahead.subList(0, lines).clear();
    }

    void skipBlank() throws IOException {
        for (byte[] line = peek(0); line != null && line.length == 0; line = peek(0)) {
            skip(1);
        }
    }

    /** The number of the next line, from 1. */
    int number() {
        return linesRead - ahead.size() + 1;
    }

    /** The first line that was taken as Windows-1252, or 0. */
    int firstWindowsLine() {
        return firstWindowsLine;
    }

    private byte @Nullable [] readLine() throws IOException {
        if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
            start++;
        }
        int length = 0;
        int allBits = 0;
        boolean ended = false;
        while (!ended && (start + length < end || fill())) {
            int at = start + length;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                allBits |= buffer[at++];
            }
            length = at - start;
            ended = at < end;
        }
        if (!ended && length > 0 && buffer[start + length - 1] == DOS_END_OF_FILE) {
            length--;
        }
        if (!ended && length == 0) {
            return null;
        }
        byte[] line = Arrays.copyOfRange(buffer, start, start + length);
        afterReturn = ended && buffer[start + length] == '\r';
        start = ended ? start + length + 1 : end;
        linesRead++;
        return allBits < 0 ? mended(line) : line;
    }

    private boolean fill() throws IOException {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            if (end >= InputLimits.LINE_BYTES) {
                throw new IOException(
                        "line " + (linesRead + 1) + " is over 64 MB long, so this is not a table of text");
            }
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        int count = in.read(buffer, end, buffer.length - end);
        end += Math.max(0, count);
        return count > 0;
    }

    /** Files that were joined end to end have a byte-order mark on later lines too. */
    private byte[] mended(byte[] line) {
        ByteBuffer bytes = ByteBuffer.wrap(line);
        CharBuffer text = CharBuffer.allocate(line.length);
        while (utf8.reset().decode(bytes, text, true).isError()) {
            firstWindowsLine = firstWindowsLine == 0 ? linesRead : firstWindowsLine;
            text.put(WINDOWS_LETTERS.charAt(bytes.get() & 0xff));
        }
        text.flip();
        return text.position(text.get(0) == '\uFEFF' ? 1 : 0).toString().getBytes(StandardCharsets.UTF_8);
    }

    private static String lettersOf(Charset charset) {
        byte[] all = new byte[256];
        IntStream.range(0, all.length).forEach(code -> all[code] = (byte) code);
        return new String(all, charset);
    }

    private static @Nullable Charset wideEncoding(byte[] first) {
        String hex = HexFormat.of().formatHex(first);
        if (hex.equals("fffe0000") || hex.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (hex.startsWith("fffe") || hex.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        if (first[0] != 0 && first[1] == 0 && first[2] != 0 && first[3] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return first[0] == 0 && first[1] != 0 && first[2] == 0 ? StandardCharsets.UTF_16BE : null;
    }

    private static InputStream asUtf8(Reader reader) throws IOException {
        return ReaderInputStream.builder()
                .setReader(reader)
                .setCharset(StandardCharsets.UTF_8)
                .get();
    }
}
