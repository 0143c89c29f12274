package lore.platform.revisions;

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
import lore.core.settings.RevisionSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.storage.Json;
import lore.platform.Service;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.mail.SmtpServer;
import lore.platform.objects.ObjectStore;

/** What can be done to a run: submit, revise, cancel, retry and delete. */
@Singleton
public final class Runs {
    private static final long MOST_WAITING = Environment.number("LORE_MAX_QUEUED", 200);
    private static final long QUEUE_LOCK = 0x10_4E_01;

    private final Database database;
    private final ObjectStore objects;
    private final RevisionFlow flow;

    Runs(Database database, ObjectStore objects, RevisionFlow flow) {
        this.database = database;
        this.objects = objects;
        this.flow = flow;
    }

    /** Makes the run if its tag is new, and a revision unless the latest one is of the same request. Saved reviews stay. */
    public Submitted submit(RunRequest asked) {
        RunRequest checked = Requests.checked(asked);
        Settings settings = Requests.settings(checked);
        String tag = settings.get(RunSettings.RUN_TAG);
        RunRequest request = checked.without(RevisionSettings.GROUP.settings());
        return database.get(sql -> {
            sql.update("insert into run (id, tag) values (?, ?) on conflict do nothing", UUID.randomUUID(), tag);
            UUID run = lock(sql, tag);
            keepRevisionSettings(sql, run, settings);
            RunRequest reviewed = RevisionRow.base(sql, run)
                    .map(base -> SavedReviews.carriedOver(base.request(), request))
                    .orElse(request);
            return add(sql, run, tag, new NewRevision(reviewed, "submitted", RecordsChosen.BY_A_PERSON, 0));
        });
    }

    private static void keepRevisionSettings(Transaction sql, UUID run, Settings settings) {
        if (settings.isGiven(RevisionSettings.HOLD_SHARE)) {
            sql.update("update run set hold_share = ? where id = ?", settings.get(RevisionSettings.HOLD_SHARE), run);
        }
        if (settings.isGiven(RevisionSettings.NOTIFY)) {
            List<String> addresses = RevisionSettings.addresses(settings);
            if (!addresses.isEmpty() && SmtpServer.fromEnvironment().isEmpty()) {
                throw new BadInputException(
                        "--notify needs a mail server, and this server has none. Its operator can set LORE_SMTP_HOST.");
            }
            sql.update("update run set notify = ? where id = ?", addresses.toArray(String[]::new), run);
        }
    }

    /** As {@link #submit}, with a change to the run's latest request. */
    public Submitted revise(
            Transaction sql, String tag, String cause, RecordsChosen records, UnaryOperator<RunRequest> change) {
        UUID run = lock(sql, tag);
        RunRequest last = RevisionRow.base(sql, run).orElseThrow().request().without(List.of(RunSettings.FORCE));
        return add(sql, run, tag, new NewRevision(Requests.checked(change.apply(last)), cause, records, 0));
    }

    /** Of the newest revision that was not rejected. */
    public RunRequest latestRequest(String tag) {
        return database.get(sql -> RevisionRow.base(sql, id(sql, tag)))
                .orElseThrow()
                .request();
    }

    /** Forgets the blurring that was asked for before the published revision. */
    public void resetSensitivity(String tag) {
        database.run(sql -> sql.update("""
                update run set sensitive_from = (
                    select coalesce(max(number) filter (where state = 'succeeded'), max(number)) from revision where run_id = id)
                where id = ?""", lock(sql, tag)));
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
                    sql,
                    new RevisionKey(
                            run, RevisionRow.base(sql, run).orElseThrow().number()))) {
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

    static UUID lock(Transaction sql, String tag) {
        UUID run = id(sql, tag);
        if (!RevisionFlow.lock(sql, run)) {
            throw missing(tag);
        }
        return run;
    }

    private static Refusal missing(String tag) {
        return Refusal.notFound(Text.format("There is no run \"%.100s\".", tag));
    }

    /** The caller has locked the run. */
    Submitted add(Transaction sql, UUID run, String tag, NewRevision wanted) {
        RunRequest request = wanted.request();
        request.files().forEach((name, sha256) -> {
            if (!sql.exists("select from upload where sha256 = ?", sha256)) {
                throw new BadInputException("The file " + name + " has not been uploaded.");
            }
        });

        Optional<RevisionRow> latest = RevisionRow.base(sql, run);
        if (latest.isPresent() && !latest.get().request().job().equals(request.job())) {
            throw Refusal.conflict(tag + " is a \"" + latest.get().request().job() + "\" job. Choose another tag.");
        }
        if (latest.isPresent()
                && wanted.couldBe(latest.get())
                && fingerprint(sql, run, latest.get().request()).equals(fingerprint(sql, run, request))) {
            if (Set.of(State.FAILED, State.CANCELLED).contains(latest.get().state())) {
                requireRoom(sql);
                flow.resume(sql, new RevisionKey(run, latest.get().number()));
            }
            return new Submitted(tag, latest.get().number(), false);
        }
        requireRoom(sql);
        int number = 1 + Math.toIntExact(sql.number("select max(number) from revision where run_id = ?", run));
        sql.update(
                """
                insert into revision (run_id, number, state, cause, request, service, unattended, restores)
                values (?, ?, 'queued', ?, ?::jsonb, ?, ?, nullif(?, 0))""",
                run,
                number,
                wanted.cause(),
                Json.write(request),
                Service.GEO.word(),
                latest.filter(wanted::isUnattendedAfter).isPresent(),
                wanted.restores());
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
}
