package lore.core.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A temporary folder for what has to be unpacked before it can be read. It is made when first needed. */
public final class Scratch implements AutoCloseable {
    private @Nullable Path folder;

    /** A place for a file of this name. Any folders in the name are dropped, so it cannot lead elsewhere. */
    public Path place(String name) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("lore-unpacked-");
        }
        String plain = Archive.baseName(name).replaceAll("[^A-Za-z0-9._-]|^\\.", "_");
        return folder.resolve(plain.isEmpty() ? "_" : plain.substring(Math.max(0, plain.length() - 150)));
    }

    @Override
    public void close() {
        if (folder != null) {
            FileUtils.deleteQuietly(folder.toFile());
        }
    }
}
