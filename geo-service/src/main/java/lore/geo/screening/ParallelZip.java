package lore.geo.screening;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterInputStream;
import lore.core.Parallel;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Zips files with one on each core, since deflating takes longer than screening. The same files give the same zip. */
final class ParallelZip {
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
    private static final int BLOCK = 1 << 16;

    private ParallelZip() {}

    static void write(Map<String, Path> files, Path file, int workers) throws IOException {
        List<Map.Entry<String, Path>> each = List.copyOf(files.entrySet());
        IntFunction<Path> part = i -> Path.of(file + "." + i);
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            List<ZipArchiveEntry> entries = Parallel.map(
                    each.size(),
                    workers,
                    i -> deflate(each.get(i).getKey(), each.get(i).getValue(), part.apply(i)));
            for (int i = 0; i < entries.size(); i++) {
                try (InputStream deflated = Files.newInputStream(part.apply(i))) {
                    zip.addRawArchiveEntry(entries.get(i), deflated);
                }
            }
        } finally {
            for (int i = 0; i < each.size(); i++) {
                Files.deleteIfExists(part.apply(i));
            }
        }
    }

    private static ZipArchiveEntry deflate(String name, Path source, Path part) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(source), new CRC32())) {
            ZipArchiveEntry entry = new ZipArchiveEntry(name);
            entry.setMethod(ZipArchiveEntry.DEFLATED);
            entry.setTime(TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
            entry.setSize(Files.size(source));
            entry.setCompressedSize(Files.copy(new DeflaterInputStream(in, deflater, BLOCK), part));
            entry.setCrc(in.getChecksum().getValue());
            return entry;
        } catch (IOException e) {
            throw new UncheckedIOException("Could not zip " + name, e);
        } finally {
            deflater.end();
        }
    }
}
