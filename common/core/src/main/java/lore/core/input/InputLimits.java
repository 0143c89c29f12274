package lore.core.input;

import java.io.IOException;
import java.io.InputStream;
import lore.core.Text;
import org.apache.commons.io.input.ProxyInputStream;

/** How much a user's file may hold. Each limit is far above what real records need. */
public final class InputLimits {
    static final int COLUMNS = 5_000;
    static final int CELL_BYTES = 4 << 20;
    static final int LINE_BYTES = 64 << 20;
    static final int ENTRIES = 200_000;

    /** Levels of archives inside the outermost. One is common. */
    static final int NESTING = 2;

    private static final long UNPACKED_BYTES = 64L << 30;

    /** GBIF's tables pack about 10 to 1. */
    private static final long RATIO = 200;

    private static final long ANY_RATIO_UP_TO = 64L << 20;

    /** What one packed file may unpack to, all its entries together. */
    static final class Allowance {
        private final long allowed;
        private long used;

        private Allowance(long allowed) {
            this.allowed = allowed;
        }

        static Allowance of(long packedBytes) {
            return new Allowance(Math.min(UNPACKED_BYTES, Math.max(ANY_RATIO_UP_TO, packedBytes * RATIO)));
        }

        static Allowance unlimited() {
            return new Allowance(Long.MAX_VALUE);
        }

        void spend(long bytes) throws IOException {
            requireRoomFor(bytes);
            used += bytes;
        }

        void requireRoomFor(long bytes) throws IOException {
            if (bytes > allowed - used) {
                throw new IOException(Text.format(
                        "it unpacks to more than %,d MB, and the limit is %d times a file's size or %d GB."
                                + " If you trust it, unpack it yourself",
                        allowed >> 20, RATIO, UNPACKED_BYTES >> 30));
            }
        }

        /** Counts what is really read, since an archive can lie about its sizes. */
        InputStream watching(InputStream unpacked) {
            return new ProxyInputStream(unpacked) {
                @Override
                protected void afterRead(int bytes) throws IOException {
                    spend(Math.max(0, bytes));
                }
            };
        }
    }

    private InputLimits() {}

    public static void requireColumns(int count) throws IOException {
        if (count > COLUMNS) {
            throw new IOException(Text.format(
                    "it has %,d columns, and the limit is %,d. Leave out those that are not needed", count, COLUMNS));
        }
    }
}
