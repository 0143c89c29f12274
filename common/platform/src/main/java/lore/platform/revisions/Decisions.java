package lore.platform.revisions;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.UnaryOperator;
import lore.core.Text;
import lore.core.api.Refusal;
import lore.core.api.Requests;
import lore.core.api.RevisionStatus.State;
import lore.core.api.RunRequest;
import lore.core.api.Sensitivity;
import lore.core.api.Submitted;
import lore.core.settings.ExportSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.storage.Json;
import lore.platform.database.Database;
import lore.platform.database.Transaction;

/** What a person decides about a revision: to approve or reject a held one, or to go back to an earlier one. */
@Singleton
public final class Decisions {
    private final Database database;
    private final Runs runs;
    private final RevisionFlow flow;

    Decisions(Database database, Runs runs, RevisionFlow flow) {
        this.database = database;
        this.runs = runs;
        this.flow = flow;
    }

    public void approve(String tag, int revision) {
        database.run(sql -> {
            UUID run = Runs.lock(sql, tag);
            require(sql, run, tag, revision, State.HELD, "is not held");
            // Revisions are published in the order of their numbers.
            if (sql.exists("select from revision where run_id = ? and state in ('queued', 'running')", run)) {
                throw Refusal.conflict("A later revision of " + tag + " is under way. Wait for it, or cancel it.");
            }
            flow.approve(sql, new RevisionKey(run, revision));
        });
    }

    /** Reviews that were saved or withdrawn while it was held start a revision on the earlier records. */
    public void reject(String tag, int revision) {
        database.run(sql -> {
            UUID run = Runs.lock(sql, tag);
            require(sql, run, tag, revision, State.HELD, "is not held");
            Map<String, String> reviews = reviews(sql, run);
            flow.finish(sql, new RevisionKey(run, revision), State.REJECTED, null);
            if (!List.copyOf(reviews.entrySet())
                    .equals(List.copyOf(reviews(sql, run).entrySet()))) {
                runs.revise(sql, tag, "review", RecordsChosen.AS_BEFORE, last -> SavedReviews.with(last, reviews));
            }
        });
    }

    /** Makes a new revision from an earlier one's inputs and model. The saved reviews and the blurring stay as they are now. */
    public Submitted restore(String tag, int revision) {
        return database.get(sql -> {
            UUID run = Runs.lock(sql, tag);
            RevisionRow earlier = require(sql, run, tag, revision, State.SUCCEEDED, "was never published");
            int published = Math.toIntExact(
                    sql.number("select max(number) from revision where run_id = ? and state = 'succeeded'", run));
            RunRequest blurred = RevisionRow.numbered(sql, run, tag, published).request();
            Map<String, String> reviews = reviews(sql, run);
            UnaryOperator<RunRequest> updated = request ->
                    SavedReviews.with(withBlurringOf(blurred, request.without(List.of(RunSettings.FORCE))), reviews);
            Submitted made = runs.add(
                    sql,
                    run,
                    tag,
                    new NewRevision(
                            updated.apply(earlier.request()),
                            "back to revision " + revision,
                            RecordsChosen.BY_A_PERSON,
                            revision));
            if (made.created()) { // GBIF may no longer have what was downloaded for it
                String downloaded = sql.first(
                                row -> row.getString(1),
                                "select coalesce(completed_request, request) from revision where run_id = ? and number = ?",
                                run,
                                revision)
                        .orElseThrow();
                sql.update(
                        "update revision set completed_request = ?::jsonb where run_id = ? and number = ?",
                        Json.write(updated.apply(Json.read(downloaded, RunRequest.class))),
                        run,
                        made.revision());
            }
            return made;
        });
    }

    private static RunRequest withBlurringOf(RunRequest blurred, RunRequest request) {
        if (!Sensitivity.of(Requests.settings(blurred)).blurs()) {
            return request;
        }
        Map<String, List<String>> settings = new TreeMap<>(request.settings());
        for (Setting<?> setting : List.of(ExportSettings.GENERALIZE_KM, ExportSettings.SENSITIVE_TAXA)) {
            settings.compute(setting.name(), (name, old) -> blurred.settings().get(name));
        }
        return new RunRequest(request.job(), settings, request.files());
    }

    private static Map<String, String> reviews(Transaction sql, UUID run) {
        return SavedReviews.in(RevisionRow.base(sql, run).orElseThrow().request());
    }

    private static RevisionRow require(
            Transaction sql, UUID run, String tag, int revision, State state, String otherwise) {
        RevisionRow row = RevisionRow.numbered(sql, run, tag, revision);
        if (row.state() != state) {
            throw Refusal.conflict(Text.format(
                    "Revision %d of %s %s: its state is %s.",
                    revision, tag, otherwise, row.state().word()));
        }
        return row;
    }
}
