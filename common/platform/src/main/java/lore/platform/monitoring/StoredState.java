package lore.platform.monitoring;

import static java.util.stream.Collectors.toMap;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import lore.core.api.RevisionStatus.State;
import lore.core.records.Method;
import lore.core.records.Tally;
import lore.core.stage.StageReport;
import lore.core.storage.Json;
import lore.platform.Service;
import lore.platform.database.Database;
import lore.platform.database.Transaction;

/** Gauges that are read from PostGIS. They outlast a restart, and every replica of a service gives the same. */
@Singleton
final class StoredState {
    private final Database database;
    private final Readings readings;
    private String tallied = "";

    StoredState(Database database, Readings readings) {
        this.database = database;
        this.readings = readings;
    }

    void read() {
        Service service = Service.current();
        database.run(sql -> {
            set(sql, "lore.outbox.backlog", "select count(*) from outbox");
            readRevisions(sql, service.word());
            readDeadLetters(sql, service.word());
            if (service == Service.GEO) {
                readWatches(sql);
            } else if (service == Service.VIZ) {
                readResults(sql);
            }
        });
    }

    private void readRevisions(Transaction sql, String service) {
        Map<String, Long> counts =
                counts(sql, "select state, count(*) from revision where service = ? group by 1", service);
        for (State state : State.values()) {
            readings.set("lore.revisions", counts.getOrDefault(state.word(), 0L).doubleValue(), "state", state.word());
        }
        // A run's row changes whenever a stage begins or ends.
        Map<String, Long> idle = counts(sql, """
                select (lease is not null and lease_until > now())::text, ceil(extract(epoch from now() - min(changed_at)))::bigint
                from revision join run on id = run_id where state = 'running' and service = ? group by 1""", service);
        for (String held : List.of("true", "false")) {
            readings.set(
                    "lore.revision.idle.seconds", idle.getOrDefault(held, 0L).doubleValue(), "held", held);
        }
    }

    private void readDeadLetters(Transaction sql, String service) {
        String waiting = " from dead_letter where replayed_at is null and service = ?";
        set(sql, "lore.dead.letters", "select count(*)" + waiting, service);
        set(
                sql,
                "lore.dead.letter.timestamp.seconds",
                "select extract(epoch from max(created_at))::bigint" + waiting,
                service);
    }

    private void readWatches(Transaction sql) {
        set(sql, "lore.gbif.watches", "select count(*) from watch");
        set(sql, "lore.gbif.watches.failing", "select count(problem) from watch");
        set(sql, "lore.gbif.poll.timestamp.seconds", "select extract(epoch from max(polled_at))::bigint from watch");
    }

    /** From the tally in each run's newest result, so that no record is read, and only when the results have changed. */
    private void readResults(Transaction sql) {
        String results = sql.first(
                        row -> row.getString(1),
                        "select concat(count(*), max(finished_at)) from revision where state = 'succeeded'")
                .orElseThrow();
        if (results.equals(tallied)) {
            return;
        }
        List<Tally> tallies = sql.list(
                row -> Tally.read(Json.read(row.getString(1), StageReport.class).counts()), """
                select report from stage_state where stage = 'predict' and (run_id, revision) in
                (select run_id, max(number) from revision where state = 'succeeded' group by 1)""");
        for (Method method : Method.values()) {
            readings.set("lore.records", (double) total(tallies, method), "method", method.word());
        }
        readings.set("lore.low.confidence.ratio", lowConfidenceShare(tallies));
        readings.set(
                "lore.low.confidence.worst.run.ratio",
                tallies.stream()
                        .mapToDouble(run -> lowConfidenceShare(List.of(run)))
                        .max()
                        .orElse(0));
        tallied = results;
    }

    /** Of the records that a model named. */
    private static double lowConfidenceShare(List<Tally> tallies) {
        long unsure = total(tallies, Method.ML_LOW_CONFIDENCE);
        return (double) unsure / Math.max(1, unsure + total(tallies, Method.ML));
    }

    private static long total(List<Tally> tallies, Method method) {
        return tallies.stream().mapToLong(tally -> tally.of(method)).sum();
    }

    private void set(Transaction sql, String gauge, String query, Object... values) {
        readings.set(gauge, (double) sql.number(query, values));
    }

    private static Map<String, Long> counts(Transaction sql, String query, Object... values) {
        return sql.list(row -> Map.entry(row.getString(1), row.getLong(2)), query, values).stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
