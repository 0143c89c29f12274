package lore.core.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all: beside its place under another name, then renamed. */
public final class WholeFiles {
    /** Writes content to the path it is given. */
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    private static final String DRAFT_PREFIX = ".draft-";

    private WholeFiles() {}

    public static void write(Path file, Content content) {
        try {
            Path draft = draftOf(file);
            try {
                content.writeTo(draft);
                publish(draft, file);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Could not write " + file, e);
        }
    }

    public static void writeText(Path file, String text) {
        write(file, draft -> Files.writeString(draft, text));
    }

    /** A free name beside the file, with the same extension, since some writers go by that. */
    static Path draftOf(Path file) throws IOException {
        Path folder = Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        return folder.resolve(DRAFT_PREFIX + UUID.randomUUID() + "-" + file.getFileName());
    }

    static boolean isDraft(Path file) {
        return String.valueOf(file.getFileName()).startsWith(DRAFT_PREFIX);
    }

    static void publish(Path draft, Path file) throws IOException {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
