package lore.core.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import lore.core.stage.StageReport;
import lore.core.table.ParquetInput;
import lore.core.table.Table;
import org.jspecify.annotations.Nullable;

/** Where one run keeps what its stages wrote: a folder, or PostGIS and an object store. */
public interface RunStore {
    /**
     * An output that is written but not yet in its place.
     *
     * @param table the same content, when the file is a table
     */
    record Draft(Artifact artifact, Path file, @Nullable Table table) {}

    /** The digest of the artifact as it now is; empty when it is missing. */
    Optional<String> digest(Artifact artifact);

    /** A local file to read the artifact from. */
    Path file(Artifact artifact);

    default Table table(Artifact artifact) {
        return ParquetInput.read(file(artifact));
    }

    /** The table with at least the wanted columns, which may be quicker to read. */
    default Table columns(Artifact artifact, Predicate<String> wanted) {
        return ParquetInput.read(file(artifact), wanted);
    }

    /** A local path, not yet a file, to write a draft to. */
    Path draft(Artifact artifact) throws IOException;

    /** What the stage last reported. */
    Optional<StageReport> report(String stage);

    /** Puts the drafts in place, removes the stage's earlier outputs that are not among them, and keeps the report. */
    void commit(StageReport report, List<Draft> drafts) throws IOException;
}
