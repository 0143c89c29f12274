package lore.core.revision;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.storage.Artifact;
import lore.core.storage.Digests;
import lore.core.storage.Json;
import lore.core.storage.RunFolder;
import lore.core.storage.WholeFiles;
import lore.core.table.CsvOutput;
import lore.core.table.ParquetInput;
import lore.core.table.Table;

/**
 * A numbered result in a run folder. {@code revisions/<number>/} keeps its disambiguated.csv, changes.csv and exact
 * assignments, and counts only once its revision.json is there.
 *
 * @param assignments the digest of its {@link Artifact#ASSIGNMENTS}
 * @param changes counts by kind, against the revision before
 */
public record FolderRevision(int number, String assignments, Map<String, Long> changes) {
    private static final String SUMMARY = "revision.json";
    private static final String ASSIGNMENTS = "assignments.parquet";

    /** Call after the stages. Makes a new revision if the result differs from the last, and gives the current one. */
    public static FolderRevision record(RunFolder run) {
        return prepare(run).get().makeCurrent(run);
    }

    /** The slow part of {@link #record}, begun while later stages run. Until {@link #makeCurrent}, it does not count. */
    public static Parallel.Pending<FolderRevision> prepare(RunFolder run) {
        return Parallel.start(() -> {
            String digest = run.digest(Artifact.ASSIGNMENTS).orElseThrow();
            Optional<FolderRevision> last = latest(run.root());
            return last.filter(revision -> revision.assignments().equals(digest))
                    .filter(revision -> Files.exists(revision.file(run.root(), Changes.FILE.path())))
                    .orElseGet(() -> add(run, last, digest));
        });
    }

    public FolderRevision makeCurrent(RunFolder run) {
        Path summary = file(run.root(), SUMMARY);
        // Its time is when the revision was made, so a rerun leaves it alone.
        if (!read(summary.resolveSibling("")).equals(Optional.of(this))) {
            WholeFiles.writeText(summary, Json.write(this));
        }
        copy(file(run.root(), Changes.FILE.path()), run.file(Changes.FILE));
        return this;
    }

    /** The whole revisions of a run folder, oldest first. */
    public static List<FolderRevision> all(Path runFolder) {
        List<FolderRevision> revisions = new ArrayList<>();
        try (Stream<Path> folders = Files.list(runFolder.resolve("revisions"))) {
            folders.forEach(folder -> read(folder).ifPresent(revisions::add));
        } catch (IOException e) {
            return List.of(); // no revision yet
        }
        revisions.sort(Comparator.comparingInt(FolderRevision::number));
        return revisions;
    }

    public Path file(Path runFolder, String name) {
        return runFolder.resolve("revisions/" + number).resolve(name);
    }

    /** As {@link Changes#describe}. */
    public String describe() {
        return Changes.describe(number, changes);
    }

    private static Optional<FolderRevision> latest(Path runFolder) {
        return all(runFolder).stream().reduce((earlier, later) -> later);
    }

    private static Optional<FolderRevision> read(Path folder) {
        try {
            return Optional.ofNullable(Json.read(folder.resolve(SUMMARY), FolderRevision.class))
                    .filter(revision -> revision.assignments() != null && revision.changes() != null);
        } catch (IOException e) {
            return Optional.empty(); // a killed run left it unfinished, and the next one writes over it
        }
    }

    private static FolderRevision add(RunFolder run, Optional<FolderRevision> last, String digest) {
        Path root = run.root();
        Table before = last.filter(revision -> revision.isWhole(root))
                .map(revision -> ParquetInput.read(revision.file(root, ASSIGNMENTS)))
                .orElse(Table.EMPTY);
        Changes changes = Changes.between(before, run.table(Artifact.ASSIGNMENTS));
        var added = new FolderRevision(last.map(FolderRevision::number).orElse(0) + 1, digest, changes.counts());
        WholeFiles.write(added.file(root, Changes.FILE.path()), file -> CsvOutput.write(changes.table(), file));
        copy(run.file(Artifact.ASSIGNMENTS), added.file(root, ASSIGNMENTS));
        copy(run.file(Artifact.DISAMBIGUATED), added.file(root, Artifact.DISAMBIGUATED.path()));

        return added;
    }

    private boolean isWhole(Path runFolder) {
        Path file = file(runFolder, ASSIGNMENTS);
        return Files.isRegularFile(file) && Digests.of(file).equals(assignments);
    }

    private static void copy(Path from, Path to) {
        WholeFiles.write(to, draft -> Files.copy(from, draft));
    }
}
