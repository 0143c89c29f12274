package lore.viz.app;

import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import lore.core.BadInputException;
import lore.core.api.Refusal;
import lore.core.api.Submitted;
import lore.core.api.Upload;
import lore.core.storage.Digests;
import lore.platform.database.Database;
import lore.platform.objects.ObjectStore;
import lore.platform.objects.Uploads;
import lore.platform.revisions.RecordsChosen;
import lore.platform.revisions.Runs;
import lore.platform.revisions.SavedReviews;
import lore.platform.revisions.StoredCatalog;
import lore.viz.dashboard.DashboardHost;
import lore.viz.dashboard.RevisionRecords;

/** The dashboard on PostGIS and the object store. */
@Singleton
final class StoredDashboardHost implements DashboardHost {
    private final StoredCatalog catalog;
    private final Runs runs;
    private final Uploads uploads;
    private final ObjectStore objects;
    private final Database database;

    StoredDashboardHost(StoredCatalog catalog, Runs runs, Uploads uploads, ObjectStore objects, Database database) {
        this.catalog = catalog;
        this.runs = runs;
        this.uploads = uploads;
        this.objects = objects;
        this.database = database;
    }

    @Override
    public RevisionRecords exactRecords(String run, int revision) {
        return new SpatialRecords(database, catalog.published(run, revision));
    }

    @Override
    public void copyUpload(String sha256, Path place) {
        Upload upload = uploads.find(sha256)
                .orElseThrow(() -> new BadInputException(place.getFileName() + " has not been uploaded."));
        objects.download(Uploads.key(upload.sha256()), place);
    }

    @Override
    public List<Path> savedReviews(String run, Path scratch) {
        return SavedReviews.in(runs.latestRequest(run)).entrySet().stream()
                .map(review -> objects.download(Uploads.key(review.getValue()), scratch.resolve(review.getKey())))
                .toList();
    }

    @Override
    public Submitted saveReview(String run, Path table) {
        String sha256 = uploads.add(table).sha256();
        return revise(run, "review", reviews -> {
            reviews.remove(SavedReviews.nameOf(table)); // the same decisions again go to the end
            reviews.put(SavedReviews.nameOf(table), sha256);
        });
    }

    @Override
    public Submitted editReviews(String run, List<ReviewEdit> edits) {
        Map<Path, String> replacements = new HashMap<>();
        for (ReviewEdit edit : edits) {
            Optional.ofNullable(edit.replacement())
                    .ifPresent(table ->
                            replacements.put(edit.saved(), uploads.add(table).sha256()));
        }
        return revise(
                run,
                "review withdrawn",
                reviews -> edits.forEach(edit -> {
                    String name = SavedReviews.nameOf(edit.saved());
                    if (!Digests.of(edit.saved()).equals(reviews.get(name))) {
                        throw Refusal.conflict("Someone else has just changed the saved identifications. Try again.");
                    }
                    reviews.compute(name, (same, old) -> replacements.get(edit.saved()));
                }));
    }

    private Submitted revise(String run, String cause, Consumer<Map<String, String>> change) {
        return database.get(sql -> runs.revise(sql, run, cause, RecordsChosen.AS_BEFORE, last -> {
            Map<String, String> reviews = SavedReviews.in(last);
            change.accept(reviews);
            return SavedReviews.with(last, reviews);
        }));
    }
}
