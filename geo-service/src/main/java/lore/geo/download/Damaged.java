package lore.geo.download;

import java.io.IOException;

/** A download is not what it should be, so there is no use in keeping any of it. */
final class Damaged extends IOException {
    private static final long serialVersionUID = 1;

    Damaged(String message) {
        super(message);
    }

    Damaged(String message, IOException cause) {
        super(message, cause);
    }
}
