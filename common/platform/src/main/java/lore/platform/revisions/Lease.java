package lore.platform.revisions;

import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import lore.core.api.RevisionStatus.Activity;
import lore.core.stage.Progress;
import lore.core.storage.Json;
import lore.platform.Faults;
import lore.platform.Service;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * The right to work on a revision. It is renewed every second along with the latest progress, and lapses soon after
 * its holder dies. Once it is lost, to another replica or a cancellation, progress and writes throw {@link Lost}.
 */
final class Lease implements Progress {
    /** The revision is no longer this worker's. */
    static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static final String TERM = "clock_timestamp() + interval '10 seconds'";
    private static final String MINE = " where run_id = ? and number = ? and lease = ?";

    private final Database database;
    private final RevisionKey key;
    private final UUID id;
    private final int crashes;
    private volatile @Nullable Activity activity;
    private volatile boolean lost;

    private Lease(Database database, RevisionKey key, UUID id, int crashes) {
        this.database = database;
        this.key = key;
        this.id = id;
        this.crashes = crashes;
    }

    /** Waits while another worker has it. Empty when the revision is not, or is no longer, with this service. */
    static Optional<Lease> take(Database database, RevisionKey key, Service service) {
        UUID id = UUID.randomUUID();
        while (database.get(sql -> RevisionFlow.isWith(sql, key, service.word()))) {
            Optional<Lease> lease = database.get(sql -> sql.first(
                    row -> new Lease(database, key, id, row.getInt(1)),
                    "update revision set crashes = crashes + (lease is not null)::int, lease = ?, lease_until = " + TERM
                            + " where run_id = ? and number = ? and state = 'running' and service = ?"
                            + " and (lease is null or lease_until < clock_timestamp()) returning crashes",
                    id,
                    key.run(),
                    key.number(),
                    service.word()));
            if (lease.isPresent()) {
                return lease;
            }
            Faults.pause(500);
        }
        return Optional.empty();
    }

    RevisionKey key() {
        return key;
    }

    /** How many workers before this one vanished while they had it. */
    int crashes() {
        return crashes;
    }

    /** Writes in a transaction that commits only if the lease is still held. */
    void write(Consumer<Transaction> work) {
        database.run(sql -> {
            RevisionFlow.lock(sql, key.run());
            if (!sql.exists("select from revision" + MINE + " for no key update", key.run(), key.number(), id)) {
                throw new Lost();
            }
            work.accept(sql);
            sql.update("update revision set lease_until = " + TERM + MINE, key.run(), key.number(), id);
        });
    }

    /** A row that is locked is being written, by this holder or by whoever ends the lease: the next turn will tell. */
    void renew() {
        Activity now = activity;
        lost = !database.get(sql -> {
            sql.update(
                    "update revision set activity = ?::json, lease_until = " + TERM
                            + " where (run_id, number) in (select run_id, number from revision" + MINE
                            + " for no key update skip locked)",
                    now == null ? null : Json.write(now),
                    key.run(),
                    key.number(),
                    id);
            return sql.exists("select from revision" + MINE, key.run(), key.number(), id);
        });
    }

    /** Forgets the last progress, which was an earlier stage's. */
    void idle() {
        activity = null;
    }

    void release() {
        lost = true;
        database.run(sql -> sql.update("update revision set lease = null" + MINE, key.run(), key.number(), id));
    }

    @Override
    public Task start(String what, long total, String unit) {
        AtomicLong done = new AtomicLong();
        report(new Activity(what, 0, total, unit));
        return steps -> report(new Activity(what, done.addAndGet(steps), total, unit));
    }

    @Override
    public void note(String message) {
        report(new Activity(message, 0, 0, ""));
    }

    private void report(Activity now) {
        if (lost) {
            throw new Lost();
        }
        activity = now;
    }
}
