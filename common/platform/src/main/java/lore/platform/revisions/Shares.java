package lore.platform.revisions;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import lore.core.stage.Progress;
import lore.core.storage.WholeFiles;
import lore.core.table.ParquetOutput;
import lore.core.table.Table;
import lore.platform.Faults;
import lore.platform.Workspace;
import lore.platform.database.Database;
import lore.platform.events.Event;
import lore.platform.events.Outbox;
import lore.platform.objects.ObjectStore;
import org.jboss.logging.Logger;

/**
 * Offers parts of a stage's work to other replicas. The replica that has the revision works through them too, and takes
 * over any that a helper gives up or sits on, so help can only make it quicker.
 */
@Singleton
public final class Shares {
    /** Does one task on the input that all share. It gives the same table wherever it runs. */
    public interface Worker {
        Table work(String task, Table input);
    }

    private record Offer(UUID run, String task, String input) {}

    private static final Logger LOG = Logger.getLogger(Shares.class);
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(10);

    private final Database database;
    private final ObjectStore objects;
    private final Outbox outbox;

    /** This replica's offers. Helping with those would only send its own results round by the object store. */
    private final Set<UUID> own = ConcurrentHashMap.newKeySet();

    Shares(Database database, ObjectStore objects, Outbox outbox) {
        this.database = database;
        this.objects = objects;
        this.outbox = outbox;
    }

    /** The tasks' results, in their order. */
    public List<Table> run(ServiceStages.Work work, List<String> tasks, Table input, Worker worker) {
        List<UUID> ids = tasks.stream().map(task -> UUID.randomUUID()).toList();
        own.addAll(ids);
        try {
            return run(work, ids, tasks, input, worker);
        } finally {
            ids.forEach(own::remove);
        }
    }

    private List<Table> run(ServiceStages.Work work, List<UUID> ids, List<String> tasks, Table input, Worker worker) {
        RevisionKey key = work.key();
        String inputKey = objectKey(key.run(), UUID.randomUUID());
        put(inputKey, input);
        database.run(sql -> {
            for (int i = 0; i < tasks.size(); i++) {
                sql.update(
                        "insert into share (id, run_id, revision, task, input) values (?, ?, ?, ?, ?)",
                        ids.get(i),
                        key.run(),
                        key.number(),
                        tasks.get(i),
                        inputKey);
                outbox.add(sql, new Event.SamplingRequested(work.run(), ids.get(i)), Integer.toString(i));
            }
        });
        Map<Integer, Table> results = new TreeMap<>();
        try (Progress.Task progress = work.progress().start("Sampling rasters", tasks.size(), "shares")) {
            Instant start = Instant.now();
            // Helpers start from the front.
            for (int i = tasks.size() - 1; i >= 0; i--) {
                if (move(ids.get(i), "offered", "kept")) {
                    results.put(i, worker.work(tasks.get(i), input));
                    progress.advance(1);
                }
            }
            Instant deadline =
                    Instant.now().plus(Duration.between(start, Instant.now())).plus(LEAST_PATIENCE);
            for (int i = 0; i < tasks.size(); i++) {
                if (!results.containsKey(i)) {
                    results.put(
                            i,
                            awaitHelper(ids.get(i), deadline)
                                    ? objects.table(objectKey(key.run(), ids.get(i)))
                                    : worker.work(tasks.get(i), input));
                    progress.advance(1);
                }
            }
        }
        objects.list(prefix(key.run())).forEach(entry -> objects.delete(entry.key()));
        return List.copyOf(results.values());
    }

    /** Does the share unless someone has it. A fault is left for the revision's own replica to meet and report. */
    public void help(UUID share, Worker worker) {
        if (own.contains(share)) {
            return;
        }
        Optional<Offer> offer = database.get(sql -> sql.first(
                row -> new Offer(row.getObject(1, UUID.class), row.getString(2), row.getString(3)),
                "update share set state = 'taken' where id = ? and state = 'offered' returning run_id, task, input",
                share));
        try {
            offer.ifPresent(taken ->
                    put(objectKey(taken.run(), share), worker.work(taken.task(), objects.table(taken.input()))));
            offer.ifPresent(taken -> move(share, "taken", "helped"));
        } catch (RuntimeException e) {
            LOG.warnf("A share is given back: %s", Faults.describe(e));
            move(share, "taken", "kept");
        }
    }

    private boolean awaitHelper(UUID share, Instant deadline) {
        while (is(share, "taken") && Instant.now().isBefore(deadline)) {
            Faults.pause(100);
        }
        return !move(share, "taken", "kept") && is(share, "helped");
    }

    private boolean is(UUID share, String state) {
        return database.get(sql -> sql.exists("select from share where id = ? and state = ?", share, state));
    }

    private boolean move(UUID share, String from, String to) {
        return database.get(sql -> sql.update("update share set state = ? where id = ? and state = ?", to, share, from))
                == 1;
    }

    private void put(String key, Table table) {
        try (Workspace scratch = new Workspace()) {
            WholeFiles.write(scratch.file("table"), file -> ParquetOutput.write(table, file));
            objects.put(key, scratch.file("table"));
        }
    }

    private static String prefix(UUID run) {
        return RevisionKey.prefix(run) + "shares/";
    }

    private static String objectKey(UUID run, UUID share) {
        return prefix(run) + share;
    }
}
