package lore.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import lore.core.Environment;
import lore.core.storage.Folders;

/** A folder for one piece of work, removed with all that it holds when the work ends. */
public final class Workspace implements AutoCloseable {
    private static final Path ROOT = emptyRoot();

    private final Path folder = ROOT.resolve(UUID.randomUUID().toString());

    /** A place in the folder. Its parent exists. */
    public Path file(String name) {
        Path file = folder.resolve(name).normalize();
        if (!file.startsWith(folder)) {
            throw new IllegalArgumentException(name + " lies outside the scratch folder");
        }
        try {
            Files.createDirectories(file.getParent());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    /** The text without the start of any path that leads into a subfolder, given as a pattern, of a scratch folder. */
    public static String hidden(String text, String subfolder) {
        return text.replaceAll(Pattern.quote(ROOT + "/") + "[0-9a-f-]{36}/" + subfolder, "");
    }

    /** Where ranges and standard rasters are downloaded to. What is there outlasts the work. */
    public static Path downloads() {
        return ROOT.resolveSibling("downloads");
    }

    @Override
    public void close() {
        Folders.delete(folder);
    }

    /** A folder named in LORE_SCRATCH is this replica's alone, so what a killed process left there can go. */
    private static Path emptyRoot() {
        try {
            Optional<Path> given = Environment.find("LORE_SCRATCH").map(Path::of);
            Path own = given.isPresent() ? given.get() : Files.createTempDirectory("lore-");
            Path root = Files.createDirectories(own).toRealPath().resolve("lore-work");
            Folders.delete(root);
            return root;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
