package lore.core.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Moves bytes in large blocks. The JDK's own copying makes a system call for every 8 kB. */
public final class Transfers {
    public static final int BLOCK = 1 << 18;

    private Transfers() {}

    /** Replaces the file, and gives the {@link Digests digest} of what was written. */
    public static String save(InputStream in, Path file) throws IOException {
        MessageDigest digest = Digests.sha256();
        try (OutputStream out = new DigestOutputStream(Files.newOutputStream(file), digest)) {
            copy(in, out);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public static void copy(InputStream in, OutputStream out) throws IOException {
        byte[] block = new byte[BLOCK];
        for (int read = in.readNBytes(block, 0, BLOCK); read > 0; read = in.readNBytes(block, 0, BLOCK)) {
            out.write(block, 0, read);
        }
    }
}
