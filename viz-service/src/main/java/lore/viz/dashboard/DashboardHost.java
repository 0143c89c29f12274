package lore.viz.dashboard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import lore.core.api.RunCatalog;
import lore.core.api.Submitted;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;

/** What the dashboard needs of the server that it runs in, beyond reading runs. Thread safe. */
public interface DashboardHost {
    RunCatalog catalog();

    /** The exact records of a revision that has succeeded. */
    default RevisionRecords records(String run, int revision) {
        return new TableRecords(catalog().table(run, revision, Artifact.ASSIGNMENTS));
    }

    /** Those of the run's latest revision. */
    Settings settings(String run);

    /** Writes an uploaded file at the given place, or refuses a digest that was never uploaded. */
    void copyUpload(String sha256, Path place) throws IOException;

    /** The run's --confirmed tables, oldest first. They may be put in the scratch folder. */
    List<Path> confirmedTables(String run, Path scratch) throws IOException;

    /** Starts a revision with one more --confirmed table, which overrules the earlier ones. */
    Submitted confirm(String run, Path table) throws IOException;
}
