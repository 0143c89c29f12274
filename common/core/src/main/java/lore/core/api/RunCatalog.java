package lore.core.api;

import java.util.List;
import lore.core.BadInputException;
import lore.core.storage.Artifact;
import lore.core.table.Table;

/**
 * Runs to read, wherever they are kept. It withholds nothing, so routes read it through a {@link Disclosure}. Asking
 * for what is not there throws a {@link Refusal} with status 404. Thread safe.
 */
public interface RunCatalog {
    /** The most recently changed first. */
    List<RunStatus> runs(int limit, int offset);

    RunStatus run(String run);

    /** The newest first. */
    List<RevisionStatus> revisions(String run, int limit, int offset);

    RevisionStatus revision(String run, int revision);

    /** The blurring that the revision's own files were written with. */
    Sensitivity writtenWith(String run, int revision);

    /** One of {@link RevisionStatus#artifacts}. */
    StoredFile file(String run, int revision, Artifact artifact);

    /** An artifact that is a Parquet file, such as {@link Artifact#ASSIGNMENTS}. */
    Table table(String run, int revision, Artifact artifact);

    /** The revision that an address names: a number, "latest", or "published" for the newest that succeeded. */
    default int number(String run, String revision) {
        if (revision.matches("[0-9]{1,9}")) {
            return Integer.parseInt(revision);
        }
        if (revision.equals("latest")) {
            return run(run).latest().revision();
        }
        if (!revision.equals("published")) {
            throw new BadInputException("A revision is a number, \"latest\" or \"published\".");
        }
        int published = run(run).published();
        if (published == 0) {
            throw Refusal.notFound("No revision of " + run + " has succeeded yet.");
        }
        return published;
    }
}
