package lore.core.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import lore.core.Text;
import lore.core.stage.Progress;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip file, Deflate64 and Zip64 ones too, checked against its own checksums as it is read. */
public final class Archive implements AutoCloseable {
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> files = new LinkedHashMap<>();
    private final InputLimits.Allowance allowance;

    /** A user's, read within {@link InputLimits}. */
    public Archive(Path file) throws IOException {
        this(file, InputLimits.Allowance.of(Files.size(file)));
    }

    Archive(Path file, InputLimits.Allowance allowance) throws IOException {
        this.allowance = allowance;
        try {
            zip = ZipFile.builder().setPath(file).get();
        } catch (IOException e) {
            throw new DamagedFileException(
                    "it cannot be opened, being a damaged or cut-off zip file. Get a new copy", e);
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            boolean litter = entry.getName().startsWith("__MACOSX")
                    || baseName(entry.getName()).startsWith(".");
            if (!entry.isDirectory() && !litter) {
                files.put(entry.getName(), entry);
            }
        }
        if (files.isEmpty() || files.size() > InputLimits.ENTRIES) {
            zip.close();
            throw new DamagedFileException(Text.format("it holds %s", Text.count(files.size(), "file")));
        }
    }

    /** One from a source that LORE knows, which may unpack to any size. */
    public static Archive trusted(Path file) throws IOException {
        return new Archive(file, InputLimits.Allowance.unlimited());
    }

    public static boolean isZip(Path file) throws IOException {
        return Files.isRegularFile(file) && Signature.of(file) == Signature.ZIP;
    }

    /** The files that it holds, without the hidden ones that macOS adds. */
    public List<String> names() {
        return List.copyOf(files.keySet());
    }

    /** The first whose whole name matches, whatever its case. */
    public Optional<String> find(String pattern) {
        return files.keySet().stream()
                .filter(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate())
                .findFirst();
    }

    /** The first of this file name, whatever its case and folder. */
    public String named(String fileName) throws DamagedFileException {
        return files.keySet().stream()
                .filter(name -> baseName(name).equalsIgnoreCase(fileName))
                .findFirst()
                .orElseThrow(() -> new DamagedFileException("it holds no " + fileName));
    }

    public long size(String name) {
        return requireNonNull(files.get(name)).getSize();
    }

    InputStream open(String name) throws IOException {
        ZipArchiveEntry entry = files.get(name);
        if (entry == null) {
            throw new IOException("it lacks " + name);
        }
        if (!zip.canReadEntryData(entry)) {
            throw new IOException("it needs a password, or is packed in a rare way. Unpack it yourself");
        }
        allowance.requireRoomFor(entry.getSize());
        return allowance.watching(new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int from, int most) throws DamagedFileException {
                try {
                    int count = super.read(bytes, from, most);
                    if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("wrong CRC");
                    }
                    return count;
                } catch (IOException e) {
                    throw new DamagedFileException("its " + name + " is damaged. Get a new copy", e);
                }
            }
        });
    }

    /** Reads all of it once: before it is kept, or handed to a library that knows no limits. */
    public void verify(Progress progress) throws IOException {
        for (String name : files.keySet()) {
            copy(name, OutputStream.nullOutputStream(), progress);
        }
    }

    public void copy(String name, OutputStream out, Progress progress) throws IOException {
        byte[] block = new byte[1 << 17];
        try (InputStream in = open(name);
                Progress.Task task = progress.start("unpacking " + name, size(name), "bytes")) {
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                out.write(block, 0, count);
                task.advance(count);
            }
        }
    }

    /** Unpacks a file with those that differ from it only in extension, as a Shapefile's parts do. */
    public Path unpack(String name, Scratch scratch) throws IOException {
        String stem = name.substring(0, name.lastIndexOf('.') + 1);
        for (String other : files.keySet()) {
            if (other.equals(name)
                    || (!stem.isEmpty() && other.startsWith(stem) && other.indexOf('/', stem.length()) < 0)) {
                try (InputStream in = open(other)) {
                    Files.copy(in, scratch.place(other), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
        return scratch.place(name);
    }

    /** Without its folders. */
    public static String baseName(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
