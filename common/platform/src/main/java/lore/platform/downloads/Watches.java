package lore.platform.downloads;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.function.Consumer;
import lore.core.BadInputException;
import lore.core.api.Refusal;
import lore.platform.Faults;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.events.Event;
import lore.platform.events.Outbox;
import lore.platform.revisions.Runs;
import org.jspecify.annotations.Nullable;

/** Which runs follow GBIF, and how far each has got. geo-service does the asking. */
@Singleton
public final class Watches {
    private static final int LONGEST_HOURS = 24 * 366;

    /** The mode is "account", to follow the server's GBIF account, or "schedule", to ask for a download every so many hours. */
    public record Order(@Nullable String mode, @Nullable Integer hours) {}

    /**
     * A run's watch. Times are ISO 8601.
     *
     * @param since the account's downloads that were begun before this are dealt with
     * @param pending the key of a download that has been asked for and is not finished
     * @param problem why the last poll failed
     */
    public record Watch(
            String run,
            String mode,
            @Nullable Integer hours,
            String since,
            @Nullable String polled,
            @Nullable String requested,
            @Nullable String pending,
            @Nullable String problem) {}

    private static final String ALL = "select tag, w.* from watch w join run on id = run_id ";
    private static final String OF_RUN = " where run_id = (select id from run where tag = ?)";

    private final Database database;
    private final Outbox outbox;

    Watches(Database database, Outbox outbox) {
        this.database = database;
        this.outbox = outbox;
    }

    public Watch set(String run, Order order) {
        Integer hours = order.hours();
        boolean valid = hours == null
                ? "account".equals(order.mode())
                : "schedule".equals(order.mode()) && hours >= 1 && hours <= LONGEST_HOURS;
        if (!valid) {
            throw new BadInputException(
                    "Give {\"mode\": \"account\"}, or {\"mode\": \"schedule\", \"hours\": N} with N from 1 to "
                            + LONGEST_HOURS + ".");
        }
        database.run(sql -> sql.update("""
                insert into watch (run_id, mode, hours) values (?, ?, ?::integer)
                on conflict (run_id) do update set mode = excluded.mode, hours = excluded.hours""", Runs.id(sql, run), order.mode(), hours));
        return get(run);
    }

    public Watch get(String run) {
        return database.get(sql -> sql.first(Watches::read, ALL + "where run_id = ?", Runs.id(sql, run)))
                .orElseThrow(() -> Refusal.notFound(run + " does not watch GBIF."));
    }

    public void remove(String run) {
        database.run(sql -> sql.update("delete from watch where run_id = ?", Runs.id(sql, run)));
    }

    /** Polls every watch, on one replica at a time. A poll that fails holds up no other. */
    public void pollAll(Consumer<Watch> poll) {
        database.alone("watches", () -> {
            for (Watch watch : database.get(sql -> sql.list(Watches::read, ALL + "order by tag"))) {
                try {
                    poll.accept(watch);
                    polled(watch, null);
                } catch (RuntimeException e) {
                    polled(watch, Faults.describe(e));
                }
            }
        });
    }

    private void polled(Watch watch, @Nullable String problem) {
        database.run(
                sql -> sql.update("update watch set polled_at = now(), problem = ?" + OF_RUN, problem, watch.run()));
    }

    public boolean hasSeen(Watch watch, String key) {
        return database.get(sql -> sql.exists("select from run_download" + OF_RUN + " and key = ?", watch.run(), key));
    }

    /** Notes a finished download, and if it is new and wanted, sends gbif.download.available. */
    public void see(Watch watch, String key, String doi, boolean wanted) {
        database.run(sql -> {
            int added = sql.update(
                    "insert into run_download values (?, ?, lower(?), false) on conflict do nothing",
                    Runs.id(sql, watch.run()),
                    key,
                    doi);
            if (added == 1 && wanted) {
                outbox.add(sql, new Event.DownloadAvailable(watch.run(), key));
            }
        });
    }

    /** Never moves back. */
    public void advance(Watch watch, Instant since) {
        database.run(sql -> sql.update(
                "update watch set since = greatest(since, ?::timestamptz)" + OF_RUN, since.toString(), watch.run()));
    }

    public void requested(Watch watch, String key) {
        database.run(
                sql -> sql.update("update watch set pending = ?, requested_at = now()" + OF_RUN, key, watch.run()));
    }

    public void settled(Watch watch) {
        database.run(sql -> sql.update("update watch set pending = null" + OF_RUN, watch.run()));
    }

    private static Watch read(ResultSet row) throws SQLException {
        return new Watch(
                row.getString("tag"),
                row.getString("mode"),
                row.getObject("hours", Integer.class),
                requireNonNull(Transaction.time(row, "since")),
                Transaction.time(row, "polled_at"),
                Transaction.time(row, "requested_at"),
                row.getString("pending"),
                row.getString("problem"));
    }
}
