package lore.platform.revisions;

import jakarta.inject.Singleton;
import java.util.UUID;
import lore.core.api.RevisionStatus.Failure;
import lore.core.api.RevisionStatus.State;
import lore.core.storage.Json;
import lore.platform.Service;
import lore.platform.database.Transaction;
import lore.platform.events.Event;
import lore.platform.events.Outbox;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Every change of a revision's state, each with its event. A run has one running revision at most; the others wait
 * their turn. Each change locks the run's row first, so changes to one run never cross.
 */
@Singleton
public final class RevisionFlow {
    private static final Logger LOG = Logger.getLogger(RevisionFlow.class);

    private final Outbox outbox;

    RevisionFlow(Outbox outbox) {
        this.outbox = outbox;
    }

    /** False when the run has been deleted. */
    static boolean lock(Transaction sql, UUID run) {
        return sql.update("update run set changed_at = now() where id = ?", run) == 1;
    }

    void startNext(Transaction sql, UUID run) {
        sql.first(row -> new RevisionKey(run, row.getInt(1)), """
                        update revision set state = 'running'
                        where run_id = ? and number = (select min(number) from revision where run_id = ? and state = 'queued')
                        and not exists (select from revision where run_id = ? and state = 'running')
                        returning number""", run, run, run)
                .ifPresent(key -> announce(sql, key));
    }

    void handOver(Transaction sql, RevisionKey key, Service next) {
        sql.update("""
                update revision set service = ?, lease = null, activity = null, crashes = 0
                where run_id = ? and number = ?""", next.word(), key.run(), key.number());
        announce(sql, key);
    }

    /** Tells the service that has the revision. Telling it twice does no harm. */
    void announce(Transaction sql, RevisionKey key) {
        sql.first(
                        row -> new Event.StageReady(row.getString(1), key.run(), key.number(), row.getString(2)),
                        """
                        update revision set announced_at = now() from run
                        where id = run_id and run_id = ? and number = ? returning tag, service""",
                        key.run(),
                        key.number())
                .ifPresent(event -> outbox.add(sql, event));
    }

    /** Does nothing to a revision that has ended already. One that is published or held replaces an earlier held one. */
    void finish(Transaction sql, RevisionKey key, State state, @Nullable Failure failure) {
        if (state == State.SUCCEEDED || state == State.HELD) {
            sql.list(
                            row -> new RevisionKey(key.run(), row.getInt(1)),
                            "update revision set hold = hold || ? where run_id = ? and number < ? and state = 'held' returning number",
                            " Revision " + key.number() + " has taken its place.",
                            key.run(),
                            key.number())
                    .forEach(earlier -> end(sql, earlier, State.REJECTED, null));
        }
        end(sql, key, state, failure);
        startNext(sql, key.run());
    }

    private void end(Transaction sql, RevisionKey key, State state, @Nullable Failure failure) {
        sql.first(
                        row -> RevisionOutcome.read(row, key.number(), state),
                        """
                        update revision set state = ?, failure = ?::json, finished_at = clock_timestamp(),
                            lease = null, activity = null
                        from run where id = run_id and run_id = ? and number = ? and state in ('queued', 'running', 'held')
                        returning tag, changes, hold""",
                        state.word(),
                        failure == null ? null : Json.write(failure),
                        key.run(),
                        key.number())
                .ifPresent(outcome -> {
                    outbox.add(sql, new Event.RevisionFinished(outcome.run(), key.number(), state.word()));
                    outcome.queueMail(sql, key.run());
                    sql.afterCommit(() -> LOG.info(outcome.logLine(failure)));
                });
    }

    /** Sends a held revision back to be published. */
    void approve(Transaction sql, RevisionKey key) {
        sql.update("""
                update revision set state = 'queued', unattended = false, hold = null, finished_at = null, crashes = 0,
                    cause = cause || ', approved'
                where run_id = ? and number = ? and state = 'held'""", key.run(), key.number());
        startNext(sql, key.run());
    }

    /** Fails the revision, if it is still waiting on this event. */
    public void fail(Transaction sql, Event.StageReady event, Failure failure) {
        RevisionKey key = new RevisionKey(event.runId(), event.revision());
        if (lock(sql, key.run()) && isWith(sql, key, event.service())) {
            finish(sql, key, State.FAILED, failure);
        }
    }

    /** Takes up a failed or cancelled revision where it stopped, unless a later one stands. */
    public boolean resume(Transaction sql, RevisionKey key) {
        lock(sql, key.run());
        int resumed = sql.update("""
                update revision set state = 'queued', failure = null, finished_at = null, crashes = 0
                where run_id = ? and number = ? and state in ('failed', 'cancelled')
                and number = (select max(number) from revision where run_id = ? and state != 'rejected')""", key.run(), key.number(), key.run());
        startNext(sql, key.run());
        return resumed == 1;
    }

    static boolean isWith(Transaction sql, RevisionKey key, String service) {
        return sql.exists(
                "select from revision where run_id = ? and number = ? and state = 'running' and service = ?",
                key.run(),
                key.number(),
                service);
    }
}
