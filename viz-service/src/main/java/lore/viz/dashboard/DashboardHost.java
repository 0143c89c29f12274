package lore.viz.dashboard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import lore.core.api.Submitted;
import org.jspecify.annotations.Nullable;

/** What the dashboard needs of the server that it runs in, beyond reading runs. Thread safe. */
public interface DashboardHost {
    /** A change to one of {@link #savedReviews}. With no replacement, the table is removed. */
    record ReviewEdit(Path saved, @Nullable Path replacement) {}

    /** Of a revision that has succeeded. Only for a run that {@link Disclosure#mapRecords} does not blur. */
    RevisionRecords exactRecords(String run, int revision);

    /** Writes an uploaded file at the given place, or refuses a digest that was never uploaded. */
    void copyUpload(String sha256, Path place) throws IOException;

    /** The run's tables of saved identifications, oldest first. They may be put in the scratch folder. */
    List<Path> savedReviews(String run, Path scratch) throws IOException;

    /** Starts a revision with one more such table, which overrules the earlier ones. */
    Submitted saveReview(String run, Path table) throws IOException;

    /** Starts a revision with these changes to the tables. */
    Submitted editReviews(String run, List<ReviewEdit> edits) throws IOException;
}
