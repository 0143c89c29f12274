package lore.platform.revisions;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import lore.core.Text;
import lore.core.api.Refusal;
import lore.core.api.RevisionStatus;
import lore.core.api.RevisionStatus.Activity;
import lore.core.api.RevisionStatus.Failure;
import lore.core.api.RevisionStatus.StageStatus;
import lore.core.api.RevisionStatus.State;
import lore.core.api.RunCatalog;
import lore.core.api.RunStatus;
import lore.core.api.Sensitivity;
import lore.core.api.StoredFile;
import lore.core.stage.StageReport;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.Table;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.objects.ObjectStore;

/** The runs in PostGIS and the object store. */
@Singleton
public final class StoredCatalog implements RunCatalog {
    private static final String BLURRING =
            "jsonb_build_object('generalize-km', generalize_km, 'sensitive-taxa', sensitive_taxa)";

    /** One statement, so that a revision's state, stages and artifacts are of the same moment. */
    private static final String REVISIONS = """
            select tag, number, state, cause, created_at, finished_at, service, activity, failure, hold, changes,
                (select json_object_agg(stage, report order by position) from stage_state s
                 where s.run_id = r.run_id and s.revision = r.number) as stages,
                (select json_object_agg(path, sha256 order by path) from artifact a
                 where a.run_id = r.run_id and a.revision = r.number) as artifacts,
                (select max(number) from revision p where p.run_id = r.run_id and p.state = 'succeeded') as published,
                (select jsonb_agg(distinct %s) from revision b
                 where b.run_id = r.run_id and b.number >= sensitive_from and b.generalize_km is not null) as blurring
            from revision r join run on run.id = r.run_id
            """.formatted(BLURRING);

    private static final String LATEST =
            REVISIONS + "where number = (select max(number) from revision l where l.run_id = r.run_id) ";

    private final Database database;
    private final ObjectStore objects;

    StoredCatalog(Database database, ObjectStore objects) {
        this.database = database;
        this.objects = objects;
    }

    @Override
    public List<RunStatus> runs(int limit, int offset) {
        return database.get(sql -> sql.list(
                StoredCatalog::readRun, LATEST + "order by changed_at desc, tag limit ? offset ?", limit, offset));
    }

    @Override
    public RunStatus run(String run) {
        return database.get(sql -> sql.first(StoredCatalog::readRun, LATEST + "and run_id = ?", Runs.id(sql, run))
                .orElseThrow(() -> Refusal.notFound(run + " has just been deleted.")));
    }

    @Override
    public List<RevisionStatus> revisions(String run, int limit, int offset) {
        return database.get(sql -> sql.list(
                StoredCatalog::readRevision,
                REVISIONS + "where run_id = ? order by number desc limit ? offset ?",
                Runs.id(sql, run),
                limit,
                offset));
    }

    @Override
    public RevisionStatus revision(String run, int revision) {
        return database.get(sql -> sql.first(
                        StoredCatalog::readRevision,
                        REVISIONS + "where run_id = ? and number = ?",
                        Runs.id(sql, run),
                        revision)
                .orElseThrow(() -> Refusal.notFound(run + " has no revision " + revision + ".")));
    }

    @Override
    public Sensitivity writtenWith(String run, int revision) {
        return database.get(sql -> sql.first(
                        row -> Sensitivity.of(Json.read(row.getString(1), JsonNode.class)),
                        "select " + BLURRING + " from revision where run_id = ? and number = ?",
                        Runs.id(sql, run),
                        revision))
                .orElse(Sensitivity.NONE);
    }

    /** Of a revision that has succeeded, and so has its rows in PostGIS. */
    public RevisionKey published(String run, int revision) {
        revision(run, revision).requireSucceeded();
        return new RevisionKey(database.get(sql -> Runs.id(sql, run)), revision);
    }

    @Override
    public StoredFile file(String run, int revision, Artifact artifact) {
        String key = objectKey(run, revision, artifact);
        return new StoredFile(
                objects.size(key), key.substring(key.lastIndexOf('/') + 1), offset -> objects.open(key, offset));
    }

    @Override
    public Table table(String run, int revision, Artifact artifact) {
        return objects.table(objectKey(run, revision, artifact));
    }

    private String objectKey(String run, int revision, Artifact artifact) {
        return database.get(sql -> {
            RevisionKey key = new RevisionKey(Runs.id(sql, run), revision);
            return digest(sql, key, artifact)
                    .map(key::objectKey)
                    .orElseThrow(() -> Refusal.notFound(
                            Text.format("Revision %d of %s has no %.200s.", revision, run, artifact.path())));
        });
    }

    static Optional<String> digest(Transaction sql, RevisionKey key, Artifact artifact) {
        return sql.first(
                row -> row.getString(1),
                "select sha256 from artifact where run_id = ? and revision = ? and path = ?",
                key.run(),
                key.number(),
                artifact.path());
    }

    private static RunStatus readRun(ResultSet row) throws SQLException {
        Sensitivity strictest = Json.read(Objects.toString(row.getString("blurring"), "[]"), JsonNode.class)
                .valueStream()
                .map(Sensitivity::of)
                .reduce(Sensitivity.NONE, Sensitivity::and);
        return new RunStatus(row.getString("tag"), readRevision(row), row.getInt("published"), strictest);
    }

    private static RevisionStatus readRevision(ResultSet row) throws SQLException {
        // A stage that wrote nothing was one that the run had not asked for.
        Map<String, Optional<StageStatus>> stages = fields(
                row,
                "stages",
                (stage, report) -> report.isNull()
                        ? Optional.of(StageStatus.begun(stage))
                        : Optional.of(Json.MAPPER.convertValue(report, StageReport.class))
                                .filter(done -> !done.outputs().isEmpty()
                                        || !done.warnings().isEmpty())
                                .map(StageStatus::of));
        return new RevisionStatus(
                row.getString("tag"),
                row.getInt("number"),
                State.of(row.getString("state")),
                row.getString("cause"),
                requireNonNull(Transaction.time(row, "created_at")),
                Transaction.time(row, "finished_at"),
                row.getString("service"),
                Transaction.json(row, "activity", Activity.class),
                Transaction.json(row, "failure", Failure.class),
                row.getString("hold"),
                stages.values().stream().flatMap(Optional::stream).toList(),
                fields(row, "changes", (kind, count) -> count.asLong()),
                fields(row, "artifacts", (path, digest) -> digest.asText()));
    }

    private static <T> Map<String, T> fields(ResultSet row, String column, BiFunction<String, JsonNode, T> reader)
            throws SQLException {
        Map<String, T> fields = new LinkedHashMap<>();
        JsonNode object = Transaction.json(row, column, JsonNode.class);
        if (object != null) {
            object.properties()
                    .forEach(field -> fields.put(field.getKey(), reader.apply(field.getKey(), field.getValue())));
        }
        return fields;
    }
}
