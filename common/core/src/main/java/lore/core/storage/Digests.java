package lore.core.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import lore.core.BadInputException;

/** SHA-256 digests of text, files and folders, in hex. */
public final class Digests {
    private static final int BLOCK = 1 << 20;

    /** Reading a global raster set through on every run would take longer than the run. */
    private static final long LARGEST_READ_WHOLE = 64L << 20;

    private Digests() {}

    public static String of(String text) {
        return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Of a file's bytes, or of the names and bytes of all that a folder holds. */
    public static String of(Path path) {
        try {
            if (Files.isDirectory(path)) {
                StringBuilder listing = new StringBuilder();
                for (Path file : Folders.files(path)) {
                    listing.append(path.relativize(file)).append(of(file));
                }
                return of(listing.toString());
            }
            MessageDigest digest = sha256();
            try (InputStream in = Files.newInputStream(path)) {
                Transfers.copy(in, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Of an input together with its side files, such as a shapefile's .dbf and .prj. */
    public static String ofInput(Path path) {
        List<Path> parts = SideFiles.of(path);
        return parts.isEmpty()
                ? of(path)
                : of(of(path) + parts.stream().map(Digests::of).collect(Collectors.joining()));
    }

    /** As {@link #ofInput}, but a large file is known by its size, its time and its first megabyte. */
    public static String ofRaster(Path file) {
        try {
            if (Files.size(file) <= LARGEST_READ_WHOLE) {
                return ofInput(file);
            }
            try (InputStream in = Files.newInputStream(file)) {
                String head = HexFormat.of().formatHex(sha256().digest(in.readNBytes(BLOCK)));
                String sides = SideFiles.of(file).stream().map(Digests::of).collect(Collectors.joining());
                return of(Files.size(file) + " " + Files.getLastModifiedTime(file) + " " + head + sides);
            }
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static BadInputException unreadable(Path path, IOException cause) {
        String why = cause instanceof NoSuchFileException
                ? " does not exist."
                : cause instanceof AccessDeniedException
                        ? " may not be read by this user."
                        : " could not be read: " + cause.getMessage();
        return new BadInputException(path + why, cause);
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
