package lore.platform.revisions;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import lore.core.Parallel;
import lore.core.api.Requests;
import lore.core.api.RevisionStatus.State;
import lore.core.api.RunRequest;
import lore.core.revision.Changes;
import lore.core.stage.Manifest;
import lore.core.storage.Artifact;
import lore.core.storage.Digests;
import lore.core.storage.Json;
import lore.core.storage.WholeFiles;
import lore.core.table.CsvOutput;
import lore.core.table.Table;
import lore.platform.database.Database;

/**
 * The end of a revision. Its rows, changes.csv, manifest.json and success are one transaction, so a reader sees all of
 * a revision or none of it. A revision that is held gets its files and counts, but no rows.
 */
final class Publication implements AutoCloseable {
    /** A revision's records, as rows and as against the last revision's. */
    private record Records(SpatialRows rows, Changes changes, int before) {}

    private final Database database;
    private final RevisionFlow flow;
    private final StoredRun store;
    private final Lease lease;
    private final Map<String, String> files = new ConcurrentSkipListMap<>();
    private final RevisionKey last;
    private final Parallel.Pending<Optional<Records>> records;

    /** Starts on the records at once, since the last service's stages do not change them. */
    Publication(Database database, RevisionFlow flow, StoredRun store, Lease lease) {
        this.database = database;
        this.flow = flow;
        this.store = store;
        this.lease = lease;
        UUID run = lease.key().run();
        this.last = new RevisionKey(
                run,
                Math.toIntExact(database.get(sql ->
                        sql.number("select max(number) from revision where run_id = ? and state = 'succeeded'", run))));
        Optional<Table> assignments = table(lease.key(), Artifact.ASSIGNMENTS);
        this.records = Parallel.start(() -> assignments.map(this::compare));
    }

    private Records compare(Table assignments) {
        Table before = table(last, Artifact.ASSIGNMENTS).orElse(Table.EMPTY);
        Changes changes = Changes.between(before, assignments);
        add(Changes.FILE, file -> CsvOutput.write(changes.table(), file));
        RecordRows rows = new RecordRows(assignments);
        return new Records(database.get(sql -> new SpatialRows(sql, lease.key().run(), rows)), changes, before.size());
    }

    void publish(RunRequest request) {
        RevisionKey key = lease.key();
        lease.note("Publishing");
        var manifest = Manifest.of(Requests.settings(request), database.get(sql -> StoredRun.reportsOf(sql, key)))
                .put("revision", key.number());
        add(Manifest.FILE, file -> Files.writeString(file, Json.write(manifest)));
        Optional<Records> found = records.get();
        Optional<Table> ranges = digest(key, Artifact.RANGES).equals(digest(last, Artifact.RANGES))
                ? Optional.empty()
                : table(key, Artifact.RANGES);

        lease.write(sql -> {
            Optional<String> hold = HoldRule.reason(
                    sql,
                    key,
                    last,
                    () -> found.map(all -> HoldRule.Loss.of(all.changes(), all.before()))
                            .orElseGet(() -> HoldRule.Loss.ofCounts(
                                    StoredRun.reportsOf(sql, last), StoredRun.reportsOf(sql, key))));
            if (hold.isEmpty()) {
                found.ifPresent(all -> all.rows().write(sql, key));
                ranges.ifPresent(table -> SpatialRows.writeRanges(sql, key, table));
            }
            files.forEach((path, digest) -> store.list(sql, path, digest));
            sql.update(
                    "update revision set changes = ?::json, hold = ? where run_id = ? and number = ?",
                    Json.write(found.map(all -> all.changes().counts()).orElse(Map.of())),
                    hold.orElse(null),
                    key.run(),
                    key.number());
            flow.finish(sql, key, hold.isPresent() ? State.HELD : State.SUCCEEDED, null);
        });
    }

    /** Waits for what it started, which uses the revision's scratch folder. */
    @Override
    public void close() {
        records.await();
    }

    private Optional<String> digest(RevisionKey revision, Artifact artifact) {
        return database.get(sql -> StoredCatalog.digest(sql, revision, artifact));
    }

    private Optional<Table> table(RevisionKey revision, Artifact artifact) {
        return digest(revision, artifact).map(digest -> store.table(artifact, digest));
    }

    private void add(Artifact artifact, WholeFiles.Content content) {
        Path file = store.draft(artifact);
        WholeFiles.write(file, content);
        String digest = Digests.of(file);
        store.put(digest, file);
        files.put(artifact.path(), digest);
    }
}
