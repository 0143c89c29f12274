package lore.core.input;

import java.io.IOException;

/** The file itself is at fault, and not the disk or the network, so only a new copy will do. */
public final class DamagedFileException extends IOException {
    private static final long serialVersionUID = 1;

    public DamagedFileException(String message) {
        super(message);
    }

    DamagedFileException(String message, IOException cause) {
        super(message, cause);
    }
}
