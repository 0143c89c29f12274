package lore.geo.download;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.DamagedFileException;
import lore.core.stage.Progress;

/**
 * Brings one file to disk. Bytes go to a hidden part file, which a later try or a later run carries on from, and only a
 * file that has passed its checks is handed on.
 */
final class Transfer {
    /** Moves or unpacks the whole, checked file. */
    interface Arrival {
        void take(Path file) throws IOException;
    }

    private static final int BLOCK = 1 << 17;

    private final RemoteFile remote;
    private final Path part;

    /** Holds which version of the file the part is from: its checksum or address, then the server's validator. */
    private final Path origin;

    Transfer(RemoteFile remote, Path folder) {
        this.remote = remote;
        this.part = folder.resolve("." + remote.name() + ".part");
        this.origin = folder.resolve("." + remote.name() + ".origin");
    }

    static Arrival moveTo(Path place) {
        return file -> Files.move(file, place, StandardCopyOption.ATOMIC_MOVE);
    }

    /** As far as the size is known. */
    long bytesLeft() {
        return Math.max(0, remote.size() - part.toFile().length());
    }

    void run(Http http, Arrival arrival) throws IOException {
        Files.createDirectories(part.toAbsolutePath().resolveSibling(""));
        try (FileChannel file = FileChannel.open(part, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (file.tryLock() == null) {
                throw new BadInputException(
                        "Another run is downloading " + remote.name() + ". Wait for it, then run this again.");
            }
            try (Progress.Task task = http.progress().start(remote.name(), bytesLeft(), "bytes")) {
                http.retrying(() -> fill(file, task), () -> part.toFile().length());
            }
            try {
                verify(file.size());
                arrival.take(part);
            } catch (DamagedFileException e) {
                discard();
                throw new IOException(
                        remote.address() + " gave a damaged file, which was not kept: " + e.getMessage(), e);
            }
            discard();
        } finally {
            if (part.toFile().length() == 0) {
                discard();
            }
        }
    }

    private void discard() throws IOException {
        Files.deleteIfExists(part);
        Files.deleteIfExists(origin);
    }

    /** Returns the size reached. */
    private long fill(FileChannel file, Progress.Task task) throws IOException {
        String identity = remote.address() + " " + remote.size() + " " + remote.md5();
        List<String> known = Files.exists(origin) ? Files.readAllLines(origin) : List.of();
        long have = known.size() == 2 && known.get(0).equals(identity) ? file.size() : 0;
        if (have > 0 && have == remote.size()) {
            return have;
        }
        HttpURLConnection answer = request(have, have == 0 ? "" : known.get(1), file);
        long start = answer.getResponseCode() == HttpURLConnection.HTTP_PARTIAL ? have : 0;
        long expected = answer.getContentLengthLong() < 0 ? remote.size() : start + answer.getContentLengthLong();
        file.truncate(start).position(start);
        Files.write(origin, List.of(identity, validator(answer)));
        try (InputStream in = answer.getInputStream()) {
            byte[] block = new byte[BLOCK];
            OutputStream out = Channels.newOutputStream(file);
            for (int read = in.read(block); read >= 0; read = in.read(block)) {
                out.write(block, 0, read);
                task.advance(read);
            }
        }
        if (file.size() < expected) {
            throw new IOException(
                    Text.format("%s broke off after %,d of %,d bytes", remote.name(), file.size(), expected));
        }
        return file.size();
    }

    private HttpURLConnection request(long from, String validator, FileChannel file) throws IOException {
        Map<String, String> headers = new HashMap<>();
        if (from > 0) {
            headers.put("Range", "bytes=" + from + "-");
        }
        if (!validator.isEmpty()) {
            headers.put("If-Range", validator);
        }
        try {
            HttpURLConnection answer = Http.open("GET", remote.address(), headers, "");
            if (answer.getResponseCode() != HttpURLConnection.HTTP_PARTIAL
                    || String.valueOf(answer.getHeaderField("Content-Range")).startsWith("bytes " + from + "-")) {
                return answer;
            }
            answer.disconnect();
        } catch (Http.Refused e) {
            if (e.status != 416) {
                throw e;
            }
        }
        file.truncate(0);
        throw new IOException("The server could not carry on from where " + remote.name() + " broke off");
    }

    private static String validator(HttpURLConnection answer) {
        String tag = answer.getHeaderField("ETag");
        return tag != null && !tag.startsWith("W/")
                ? tag
                : Objects.toString(answer.getHeaderField("Last-Modified"), "");
    }

    /** The first bytes show up an error page that was sent as a success. */
    private void verify(long size) throws IOException {
        if (remote.size() >= 0 && size != remote.size()) {
            throw new DamagedFileException(Text.format("it has %,d bytes, not %,d", size, remote.size()));
        }
        String start;
        try (InputStream in = Files.newInputStream(part)) {
            start = new String(in.readNBytes(2), StandardCharsets.ISO_8859_1);
        }
        boolean zip = remote.name().endsWith(".zip");
        if (!start.matches(zip ? "PK" : "II|MM")) {
            throw new DamagedFileException(size == 0 ? "it is empty" : "it is not a " + (zip ? "zip" : "TIFF"));
        }
        if (!remote.md5().isEmpty() && !remote.md5().equalsIgnoreCase(md5())) {
            throw new DamagedFileException("its MD5 checksum is not the one published");
        }
    }

    private String md5() throws IOException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(part), MessageDigest.getInstance("MD5"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
