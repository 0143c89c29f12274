package lore.platform.revisions;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Recent;
import lore.core.stage.StageReport;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.storage.RunStore;
import lore.core.table.ParquetInput;
import lore.core.table.Table;
import lore.platform.Workspace;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.objects.ObjectStore;

/**
 * A run as one revision sees it: each stage's newest report up to that revision, in PostGIS, and the files that those
 * reports name, in the object store. A held or rejected revision is passed over, so that no later one keeps a model of
 * its records, and a revision that goes back to an earlier one sees the run as that one did.
 */
final class StoredRun implements RunStore {
    private static final int TRANSFERS_AT_ONCE = 3;

    /** By digest. The next stage, or the run's next revision, often reads what this replica has just had. */
    private static final Recent<String, Table> TABLES = new Recent<>(3);

    private final ObjectStore objects;
    private final Lease lease;
    private final Workspace scratch;
    private final Map<String, StageReport> reports = new ConcurrentHashMap<>();

    /** Digests whose objects have been seen during this piece of work. */
    private final Set<String> stored = ConcurrentHashMap.newKeySet();

    StoredRun(Database database, ObjectStore objects, Lease lease, Workspace scratch) {
        this.objects = objects;
        this.lease = lease;
        this.scratch = scratch;
        database.get(sql -> sql.list(
                        StoredRun::readReport,
                        """
                        select distinct on (stage) report from stage_state s
                        join revision made on made.run_id = s.run_id and made.number = s.revision
                        join revision own on own.run_id = s.run_id and own.number = ?
                        where s.run_id = ? and report is not null and made.state not in ('held', 'rejected')
                        and (s.revision = own.number or s.revision <= coalesce(own.restores, own.number))
                        order by stage, revision desc""",
                        lease.key().number(),
                        lease.key().run()))
                .forEach(report -> reports.put(report.stage(), report));
    }

    /** Of the stages that are done in this very revision, in the order that they ran. */
    static List<StageReport> reportsOf(Transaction sql, RevisionKey key) {
        return sql.list(
                StoredRun::readReport,
                "select report from stage_state where run_id = ? and revision = ? and report is not null order by position",
                key.run(),
                key.number());
    }

    private static StageReport readReport(ResultSet row) throws SQLException {
        return requireNonNull(Transaction.json(row, "report", StageReport.class));
    }

    private Optional<String> recordedDigest(Artifact artifact) {
        return reports.values().stream()
                .map(report -> report.outputs().get(artifact.path()))
                .filter(Objects::nonNull)
                .findFirst();
    }

    @Override
    public Optional<String> digest(Artifact artifact) {
        return recordedDigest(artifact).filter(this::isStored);
    }

    private boolean isStored(String digest) {
        if (!stored.contains(digest) && objects.has(lease.key().objectKey(digest))) {
            stored.add(digest);
        }
        return stored.contains(digest);
    }

    @Override
    public Path file(Artifact artifact) {
        return file(artifact, recordedDigest(artifact).orElseThrow());
    }

    @Override
    public Table table(Artifact artifact) {
        return table(artifact, recordedDigest(artifact).orElseThrow());
    }

    @Override
    public Table columns(Artifact artifact, Predicate<String> wanted) {
        return recordedDigest(artifact).flatMap(TABLES::find).orElseGet(() -> RunStore.super.columns(artifact, wanted));
    }

    /** The artifact as it was when it had this digest. */
    Table table(Artifact artifact, String digest) {
        return TABLES.get(digest, () -> ParquetInput.read(file(artifact, digest)));
    }

    private Path place(Artifact artifact, String digest) {
        return scratch.file("artifacts/" + digest + "/" + artifact.path());
    }

    private Path file(Artifact artifact, String digest) {
        Path file = place(artifact, digest);
        if (!Files.exists(file)
                && !objects.save(lease.key().objectKey(digest), file).equals(digest)) {
            // Without it, the stage that wrote it runs again in the next revision.
            objects.delete(lease.key().objectKey(digest));
            stored.remove(digest);
            throw new BadInputException("The stored " + artifact.path() + " is damaged. Submit again with --force.");
        }
        return file;
    }

    @Override
    public Path draft(Artifact artifact) {
        return scratch.file("drafts/" + UUID.randomUUID() + "/" + artifact.path());
    }

    @Override
    public Optional<StageReport> report(String stage) {
        return Optional.ofNullable(reports.get(stage));
    }

    void begin(String stage) {
        lease.idle();
        lease.write(sql -> sql.update(
                "insert into stage_state (run_id, revision, stage) values (?, ?, ?) on conflict do nothing",
                lease.key().run(),
                lease.key().number(),
                stage));
    }

    /** The objects go first. Until the report names them nobody reads them, so a half-written one does no harm. */
    @Override
    public void commit(StageReport report, List<Draft> drafts) {
        Parallel.forEach(drafts.size(), TRANSFERS_AT_ONCE, i -> {
            Draft draft = drafts.get(i);
            String digest = requireNonNull(report.outputs().get(draft.artifact().path()));
            put(digest, draft.file());
            // A later stage finds it here, and fetches it if it could not be moved.
            boolean unused = draft.file()
                    .toFile()
                    .renameTo(place(draft.artifact(), digest).toFile());
            Optional.ofNullable(draft.table()).ifPresent(table -> TABLES.put(digest, table));
        });
        lease.write(sql -> {
            sql.update(
                    "update stage_state set report = ?::json where run_id = ? and revision = ? and stage = ?",
                    Json.write(report),
                    lease.key().run(),
                    lease.key().number(),
                    report.stage());
            report.outputs().forEach((path, digest) -> list(sql, path, digest));
        });
        reports.put(report.stage(), report);
    }

    void put(String digest, Path file) {
        if (!isStored(digest)) {
            objects.put(lease.key().objectKey(digest), file);
            stored.add(digest);
        }
    }

    /** Makes a stored object one of this revision's artifacts. */
    void list(Transaction sql, String path, String digest) {
        sql.update("""
                insert into artifact values (?, ?, ?, ?)
                on conflict (run_id, revision, path) do update set sha256 = excluded.sha256""", lease.key().run(), lease.key().number(), path, digest);
    }
}
