package lore.platform.revisions;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.UnaryOperator;
import lore.core.BadInputException;
import lore.core.Environment;
import lore.core.Text;
import lore.core.api.Refusal;
import lore.core.api.Requests;
import lore.core.api.RevisionStatus.State;
import lore.core.api.RunRequest;
import lore.core.api.Submitted;
import lore.core.settings.DownloadSettings;
import lore.core.settings.RunSettings;
import lore.core.storage.Json;
import lore.platform.Service;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.objects.ObjectStore;

/** What can be done to a run: submit, revise, cancel, retry and delete. */
@Singleton
public final class Runs {
    private static final long MOST_WAITING = Environment.number("LORE_MAX_QUEUED", 200);
    private static final long QUEUE_LOCK = 0x10_4E_01;

    private record Latest(int number, State state, RunRequest request) {}

    private final Database database;
    private final ObjectStore objects;
    private final RevisionFlow flow;

    Runs(Database database, ObjectStore objects, RevisionFlow flow) {
        this.database = database;
        this.objects = objects;
        this.flow = flow;
    }

    /** Makes the run if its tag is new, and a revision unless the latest one is of the same request. */
    public Submitted submit(RunRequest asked) {
        RunRequest request = Requests.checked(asked);
        String tag = Requests.settings(request).get(RunSettings.RUN_TAG);
        return database.get(sql -> {
            sql.update("insert into run (id, tag) values (?, ?) on conflict do nothing", UUID.randomUUID(), tag);
            return add(sql, lock(sql, tag), tag, request, "submitted");
        });
    }

    /** As {@link #submit}, with a change to the run's latest request. */
    public Submitted revise(Transaction sql, String tag, String cause, UnaryOperator<RunRequest> change) {
        UUID run = lock(sql, tag);
        RunRequest last = latest(sql, run).orElseThrow().request();
        Map<String, List<String>> settings = new TreeMap<>(last.settings());
        settings.remove(RunSettings.FORCE.name());
        RunRequest changed = change.apply(new RunRequest(last.job(), settings, last.files()));
        return add(sql, run, tag, Requests.checked(changed), cause);
    }

    public RunRequest latestRequest(String tag) {
        return database.get(sql -> latest(sql, id(sql, tag))).orElseThrow().request();
    }

    /** Cancels the revision under way and those that wait. */
    public void cancel(String tag) {
        database.run(sql -> {
            UUID run = lock(sql, tag);
            List<RevisionKey> open = sql.list(
                    row -> new RevisionKey(run, row.getInt(1)),
                    "select number from revision where run_id = ? and state in ('queued', 'running') order by number desc",
                    run);
            if (open.isEmpty()) {
                throw Refusal.conflict("Nothing of " + tag + " is under way.");
            }
            open.forEach(key -> flow.finish(sql, key, State.CANCELLED, null));
        });
    }

    public void retry(String tag) {
        database.run(sql -> {
            UUID run = lock(sql, tag);
            requireRoom(sql);
            if (!flow.resume(
                    sql, new RevisionKey(run, latest(sql, run).orElseThrow().number()))) {
                throw Refusal.conflict("The latest revision of " + tag + " has neither failed nor been cancelled.");
            }
        });
    }

    /** With all its revisions, rows and artifacts. A worker that has it loses its lease. */
    public void delete(String tag) {
        UUID deleted = database.get(sql -> {
            UUID run = lock(sql, tag);
            SpatialRows.delete(sql, run);
            sql.update("delete from run where id = ?", run);
            return run;
        });
        objects.list(RevisionKey.prefix(deleted)).forEach(entry -> objects.delete(entry.key()));
    }

    /** The id of the run with this tag. */
    public static UUID id(Transaction sql, String tag) {
        return sql.first(row -> row.getObject(1, UUID.class), "select id from run where tag = ?", tag)
                .orElseThrow(() -> missing(tag));
    }

    private static UUID lock(Transaction sql, String tag) {
        UUID run = id(sql, tag);
        if (!RevisionFlow.lock(sql, run)) {
            throw missing(tag);
        }
        return run;
    }

    private static Refusal missing(String tag) {
        return Refusal.notFound(Text.format("There is no run \"%.100s\".", tag));
    }

    private Submitted add(Transaction sql, UUID run, String tag, RunRequest request, String cause) {
        request.files().forEach((name, sha256) -> {
            if (!sql.exists("select from upload where sha256 = ?", sha256)) {
                throw new BadInputException("The file " + name + " has not been uploaded.");
            }
        });

        Optional<Latest> latest = latest(sql, run);
        if (latest.isPresent() && !latest.get().request().job().equals(request.job())) {
            throw Refusal.conflict(tag + " is a \"" + latest.get().request().job() + "\" job. Choose another tag.");
        }
        boolean forced = Requests.settings(request).get(RunSettings.FORCE);
        if (latest.isPresent()
                && !forced
                && fingerprint(sql, run, latest.get().request()).equals(fingerprint(sql, run, request))) {
            if (Set.of(State.FAILED, State.CANCELLED).contains(latest.get().state())) {
                requireRoom(sql);
                flow.resume(sql, new RevisionKey(run, latest.get().number()));
            }
            return new Submitted(tag, latest.get().number(), false);
        }
        requireRoom(sql);
        int number = latest.map(Latest::number).orElse(0) + 1;
        sql.update("""
                insert into revision (run_id, number, state, cause, request, service)
                values (?, ?, 'queued', ?, ?::jsonb, ?)""", run, number, cause, Json.write(request), Service.GEO.word());
        flow.startNext(sql, run);
        return new Submitted(tag, number, true);
    }

    /** With a GBIF download under its key, where the run knows that, since it is the same under its DOI. */
    private static String fingerprint(Transaction sql, UUID run, RunRequest request) {
        Map<String, List<String>> settings = new TreeMap<>(request.settings());
        settings.computeIfPresent(DownloadSettings.GBIF_DOI.name(), (name, typed) -> {
            String download = DownloadSettings.gbifDownload(typed.get(0));
            return List.of(sql.first(
                            row -> row.getString(1),
                            "select key from run_download where run_id = ? and doi = ?",
                            run,
                            download)
                    .orElse(download));
        });
        return Requests.fingerprint(new RunRequest(request.job(), settings, request.files()));
    }

    private static void requireRoom(Transaction sql) {
        sql.exists("select pg_advisory_xact_lock(?)", QUEUE_LOCK);
        if (sql.number("select count(*) from revision where state in ('queued', 'running')") >= MOST_WAITING) {
            throw new Refusal(
                    429,
                    Text.format(
                            "%,d revisions are under way or waiting, which is all that this server takes"
                                    + " (LORE_MAX_QUEUED). Try again when some have finished.",
                            MOST_WAITING));
        }
    }

    private static Optional<Latest> latest(Transaction sql, UUID run) {
        return sql.first(
                row -> new Latest(
                        row.getInt("number"),
                        State.of(row.getString("state")),
                        requireNonNull(Transaction.json(row, "request", RunRequest.class))),
                "select number, state, request from revision where run_id = ? order by number desc limit 1",
                run);
    }
}
