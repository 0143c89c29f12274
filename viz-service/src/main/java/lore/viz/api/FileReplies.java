package lore.viz.api;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import lore.core.Text;
import lore.core.api.MediaTypes;
import lore.core.api.Problem;
import lore.core.api.RequestHead;
import lore.core.api.StoredFile;
import lore.core.storage.Transfers;

/** Sends a revision's file, with the conditional and range requests of RFC 9110, and gzip for text. */
public final class FileReplies {
    /** Several ranges at once are answered with the whole file, as the RFC allows. */
    private static final Pattern ONE_RANGE = Pattern.compile("(?i)bytes=\\s*(?:(\\d{1,18})-(\\d{0,18})|-(\\d{1,18}))");

    private static final Pattern GZIP = Pattern.compile("(?i)(^|,)\\s*gzip\\s*(,|$|;\\s*q=(?!0(\\.0*)?\\s*(,|$)))");

    private FileReplies() {}

    public static Reply of(RequestHead request, String name, StoredFile file) {
        String type = MediaTypes.of(name);
        boolean gzip = type.matches("text/.*|.*(json|xml)")
                && request.header("Range").isEmpty()
                && GZIP.matcher(request.header("Accept-Encoding").orElse("")).find();
        String etag = '"' + file.sha256() + (gzip ? "-gzip" : "") + '"';
        Map<String, String> headers = new HashMap<>(Map.of(
                "ETag", etag,
                "Accept-Ranges", "bytes",
                "Cache-Control", "private, no-cache",
                // report.html holds users' text, so it is given no access to this server.
                "Content-Security-Policy", "sandbox allow-scripts allow-popups allow-downloads"));
        if (request.header("If-None-Match")
                .filter(tags -> tags.equals("*") || tags.contains(etag))
                .isPresent()) {
            return Reply.empty(304, headers);
        }
        headers.put("Content-Type", type);
        if (gzip) {
            headers.put("Content-Encoding", "gzip");
            return new Reply(200, headers, out -> compress(file, out));
        }
        Matcher range = ONE_RANGE.matcher(request.header("Range").orElse(""));
        boolean sameFile = request.header("If-Range").map(etag::equals).orElse(true);
        return range.matches() && sameFile ? part(range, file, headers) : bytes(200, headers, file, 0, file.size());
    }

    private static Reply part(Matcher range, StoredFile file, Map<String, String> headers) {
        boolean suffix = range.group(3) != null;
        long start =
                suffix ? Math.max(0, file.size() - Long.parseLong(range.group(3))) : Long.parseLong(range.group(1));
        long end = suffix || range.group(2).isEmpty()
                ? file.size()
                : Math.min(file.size(), Long.parseLong(range.group(2)) + 1);
        if (start >= end) {
            return Reply.of(Problem.of(416, Text.format("That range has none of the file's %,d bytes.", file.size())))
                    .with("Content-Range", "bytes */" + file.size());
        }
        headers.put("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + file.size());
        return bytes(206, headers, file, start, end - start);
    }

    private static Reply bytes(int status, Map<String, String> headers, StoredFile file, long start, long length) {
        headers.put("Content-Length", Long.toString(length));
        return new Reply(status, headers, out -> copy(file, start, length, out));
    }

    private static void compress(StoredFile file, OutputStream out) throws IOException {
        FastGzip gzip = new FastGzip(out);
        try {
            copy(file, 0, file.size(), gzip);
            gzip.finish(); // not after a fault, or a file that was cut short would look whole
        } finally {
            gzip.release();
        }
    }

    private static void copy(StoredFile file, long start, long length, OutputStream out) throws IOException {
        try (InputStream in = file.opener().open(start)) {
            byte[] block = new byte[Transfers.BLOCK];
            for (long left = length; left > 0; ) {
                int read = in.readNBytes(block, 0, (int) Math.min(left, block.length));
                if (read == 0) {
                    throw new EOFException("The stored file ended early");
                }
                out.write(block, 0, read);
                left -= read;
            }
        }
    }

    /** The default level would be slower than most networks. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, Transfers.BLOCK);
            def.setLevel(Deflater.BEST_SPEED);
        }

        void release() {
            def.end();
        }
    }
}
