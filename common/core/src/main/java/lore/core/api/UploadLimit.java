package lore.core.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import lore.core.Environment;
import lore.core.Text;
import lore.core.storage.Transfers;

/** The most that one uploaded file may hold. */
public record UploadLimit(long megabytes) {
    public static UploadLimit fromEnvironment() {
        return new UploadLimit(Environment.number("LORE_MAX_UPLOAD_MB", 20_480));
    }

    public void require(long bytes) {
        if (bytes / (double) (1 << 20) > megabytes) {
            throw new Refusal(413, Text.format("A file may have at most %,d MB here (LORE_MAX_UPLOAD_MB).", megabytes));
        }
    }

    /** Stops as soon as the content is too large. */
    public void copy(InputStream content, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] block = new byte[Transfers.BLOCK];
            long size = 0;
            for (int read = content.readNBytes(block, 0, block.length);
                    read > 0;
                    read = content.readNBytes(block, 0, block.length)) {
                size += read;
                require(size);
                out.write(block, 0, read);
            }
        }
    }
}
