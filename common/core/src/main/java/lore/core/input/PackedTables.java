package lore.core.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads the tables that need no GDAL, known by their first bytes and not by their names. */
public final class PackedTables {
    private PackedTables() {}

    public static TableFile read(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            in.mark(2);
            String magic = HexFormat.of().formatHex(in.readNBytes(2));
            in.reset();
            if (magic.equals("504b")) {
                try (ZipFile zip = new ZipFile(file.toFile())) {
                    ZipEntry largest = zip.stream()
                            .max(Comparator.comparingLong(ZipEntry::getSize))
                            .orElseThrow(() -> new IOException("it holds no file"));
                    return new DelimitedText(name, zip.getInputStream(largest), null).read();
                }
            }
            return new DelimitedText(name, magic.equals("1f8b") ? new GZIPInputStream(in) : in, null).read();
        }
    }
}
