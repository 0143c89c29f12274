package lore.viz.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lore.core.storage.Folders;
import lore.gis.ServerGdal;
import org.jspecify.annotations.Nullable;

/** A folder that lasts for one request. */
record Scratch(Path folder) implements AutoCloseable {
    static Scratch create() throws IOException {
        return new Scratch(Files.createTempDirectory(ServerGdal.UPLOADS + "-"));
    }

    /** The message without this folder's path, so that files have the user's own names. */
    String inOwnWords(@Nullable String message) {
        return String.valueOf(message).replace(folder + "/", "");
    }

    @Override
    public void close() {
        Folders.delete(folder);
    }
}
