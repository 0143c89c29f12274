package lore.geo.download;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import lore.core.stage.Progress;
import lore.core.storage.WholeFiles;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A downloaded zip, Deflate64 and Zip64 ones too. Members are known by their file names, in whatever folder they lie. */
final class Archive implements AutoCloseable {
    private final ZipFile zip;
    private final Progress progress;
    private final Map<String, ZipArchiveEntry> members = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Archive(Path file, Progress progress) throws IOException {
        this.progress = progress;
        try {
            zip = ZipFile.builder().setPath(file).get();
        } catch (IOException e) {
            throw new Damaged("it cannot be opened as a zip", e);
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            members.putIfAbsent(entry.getName().replaceFirst("(?s).*[/\\\\]", ""), entry);
        }
    }

    List<String> names() {
        return List.copyOf(members.keySet());
    }

    /** Writes a member whole or not at all, and checks it against its CRC. */
    void extract(String name, Path place) throws IOException {
        ZipArchiveEntry entry = members.get(name);
        if (entry == null) {
            throw new Damaged("it holds no " + name);
        }
        DiskSpace.require(Map.of(place, entry.getSize()));
        try {
            WholeFiles.write(place, draft -> copy(entry, draft));
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    /** Reads every member through, for an archive that is kept as it is. */
    void check() throws IOException {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            copy(entry, OutputStream.nullOutputStream());
        }
    }

    private void copy(ZipArchiveEntry entry, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            copy(entry, out);
        }
    }

    private void copy(ZipArchiveEntry entry, OutputStream out) throws IOException {
        CRC32 crc = new CRC32();
        byte[] block = new byte[1 << 17];
        try (InputStream in = zip.getInputStream(entry);
                Progress.Task task = progress.start("unpacking " + entry.getName(), entry.getSize(), "bytes")) {
            for (int count = read(in, block, entry); count >= 0; count = read(in, block, entry)) {
                crc.update(block, 0, count);
                out.write(block, 0, count);
                task.advance(count);
            }
        }
        if (crc.getValue() != entry.getCrc()) {
            throw new Damaged(entry.getName() + " fails its CRC check");
        }
    }

    /** A fault in reading condemns the download; one in writing, such as a full disk, does not. */
    private static int read(InputStream in, byte[] block, ZipArchiveEntry entry) throws Damaged {
        try {
            return in.read(block);
        } catch (IOException e) {
            throw new Damaged(entry.getName() + " cannot be unpacked", e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
