package lore.core.api;

import java.io.IOException;
import java.io.InputStream;

/** A revision's file, not yet opened. The size is in bytes. */
public record StoredFile(long size, String sha256, Opener opener) {
    /** Opens the content at an offset. The caller closes it. */
    public interface Opener {
        InputStream open(long offset) throws IOException;
    }
}
