package lore.core.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.stage.StageReport;
import lore.core.table.ParquetInput;
import lore.core.table.Table;

/** A run kept as plain files. One process at a time may have it open. */
public final class RunFolder implements RunStore, AutoCloseable {
    private final Path root;
    private final FileChannel lock;
    private final Map<Artifact, String> digests = new ConcurrentHashMap<>();
    private final Map<Artifact, SoftReference<Table>> tables = new ConcurrentHashMap<>();

    private RunFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Makes the folder if need be, and clears away drafts that a killed run left. */
    public static RunFolder open(Path root) {
        try {
            Path cache = Files.createDirectories(root.resolve("cache"));
            FileChannel lock =
                    FileChannel.open(cache.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new BadInputException(
                        "Another run is using " + root + ". Wait for it, or choose another --run-tag or --data-dir.");
            }
            try (Stream<Path> paths = Files.walk(root, 3)) {
                for (Path draft : paths.filter(WholeFiles::isDraft).toList()) {
                    Files.deleteIfExists(draft);
                }
            }
            return new RunFolder(root, lock);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    "The run folder " + root + " cannot be written (" + e + "). Choose another with --data-dir.", e);
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    public Path root() {
        return root;
    }

    @Override
    public Optional<String> digest(Artifact artifact) {
        return Files.isRegularFile(file(artifact))
                ? Optional.of(digests.computeIfAbsent(artifact, missing -> Digests.of(file(artifact))))
                : Optional.empty();
    }

    @Override
    public Path file(Artifact artifact) {
        return root.resolve(artifact.path());
    }

    @Override
    public Table table(Artifact artifact) {
        Table table = Optional.ofNullable(tables.get(artifact))
                .map(SoftReference::get)
                .orElseGet(() -> ParquetInput.read(file(artifact)));
        tables.put(artifact, new SoftReference<>(table));
        return table;
    }

    @Override
    public Table columns(Artifact artifact, Predicate<String> wanted) {
        return Optional.ofNullable(tables.get(artifact))
                .map(SoftReference::get)
                .orElseGet(() -> RunStore.super.columns(artifact, wanted));
    }

    @Override
    public Path draft(Artifact artifact) throws IOException {
        return WholeFiles.draftOf(file(artifact));
    }

    @Override
    public Optional<StageReport> report(String stage) {
        try {
            return Optional.ofNullable(Json.read(reportFile(stage), StageReport.class));
        } catch (IOException e) {
            return Optional.empty(); // missing or damaged: the stage runs again
        }
    }

    @Override
    public void commit(StageReport report, List<Draft> drafts) throws IOException {
        for (String earlier :
                report(report.stage()).map(old -> old.outputs().keySet()).orElse(Set.of())) {
            Path file = root.resolve(earlier).normalize();
            if (!report.outputs().containsKey(earlier) && file.toAbsolutePath().startsWith(absoluteRoot())) {
                Files.deleteIfExists(file);
            }
        }
        for (Draft draft : drafts) {
            Artifact artifact = draft.artifact();
            WholeFiles.publish(draft.file(), file(artifact));
            digests.compute(artifact, (same, old) -> report.outputs().get(artifact.path()));
            tables.compute(artifact, (same, old) -> draft.table() == null ? null : new SoftReference<>(draft.table()));
        }
        WholeFiles.writeText(reportFile(report.stage()), Json.write(report));
    }

    private Path absoluteRoot() {
        return root.toAbsolutePath().normalize();
    }

    private Path reportFile(String stage) {
        return root.resolve("cache/stages/" + stage + ".json");
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
