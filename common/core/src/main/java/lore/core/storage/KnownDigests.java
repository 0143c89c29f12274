package lore.core.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Digests of files, remembered with what the file system said of each, so that an unchanged one is not read through
 * again. Losing them costs only time. Thread safe.
 */
public final class KnownDigests {
    /** A file changed again this soon might keep its times, on a file system with a coarse clock. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private record Stored(Map<String, String> digests) {}

    private final Path file;
    private final Function<Path, String> digester;
    private final Map<String, String> earlier;
    private final Map<String, String> used = new ConcurrentSkipListMap<>();

    /** With those that were saved in the file, if it is there and whole. */
    public KnownDigests(Path file, Function<Path, String> digester) {
        this.file = file;
        this.digester = digester;
        this.earlier = read(file);
    }

    private static Map<String, String> read(Path file) {
        try {
            return Optional.ofNullable(Json.read(file, Stored.class))
                    .map(Stored::digests)
                    .orElse(Map.of());
        } catch (IOException e) {
            return Map.of();
        }
    }

    public String of(Path input) {
        Optional<String> state = settledState(input);
        String digest = state.map(earlier::get)
                .filter(known -> known.matches("[0-9a-f]{64}"))
                .orElseGet(() -> digester.apply(input));
        state.ifPresent(key -> used.put(key, digest));
        return digest;
    }

    /** Keeps those that were asked for. */
    public void save() {
        if (!used.equals(earlier)) {
            WholeFiles.writeText(file, Json.write(new Stored(used)));
        }
    }

    /** The change time is the system's own: unlike the modification time, no program can set it back. */
    private static Optional<String> settledState(Path input) {
        StringBuilder state = new StringBuilder();
        try {
            for (Path part : Stream.concat(Stream.of(input), SideFiles.of(input).stream())
                    .toList()) {
                Map<String, Object> facts =
                        new TreeMap<>(Files.readAttributes(part, "unix:size,lastModifiedTime,ctime,ino"));
                if (!(facts.get("ctime") instanceof FileTime changed)
                        || changed.toInstant().isAfter(Instant.now().minus(SETTLING))) {
                    return Optional.empty();
                }
                state.append(part.toAbsolutePath()).append(facts);
            }
        } catch (IOException | UnsupportedOperationException e) {
            return Optional.empty(); // the digester will say what is wrong
        }
        return Optional.of(Digests.of(state.toString()));
    }
}
