package lore.platform.revisions;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import lore.core.table.GeoParquet;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.ranges.RangeTable;
import lore.platform.database.Transaction;

/**
 * Brings a run's rows in PostGIS up to a revision. Rows that have not changed stay as they are; the others are retired,
 * never removed, so every earlier revision can still be read.
 */
final class SpatialRows {
    /** A record as the last revision left it. */
    private record Standing(long occurrence, long assignment, long digest) {}

    private final RecordRows rows;

    /** Each record's id in the occurrence table; 0 while it has none. */
    private final long[] occurrences;

    /** The records whose assignment stands. */
    private final BitSet same = new BitSet();

    private final long[] outdatedAssignments;
    private final long[] withdrawnOccurrences;

    /** Finds what has changed. Only the run's one running revision writes its rows, so this holds until {@link #write}. */
    SpatialRows(Transaction sql, UUID run, RecordRows rows) {
        this.rows = rows;
        Map<Long, Standing> standing = standing(sql, run);
        occurrences = new long[rows.size()];
        LongStream.Builder outdated = LongStream.builder();
        for (int row = 0; row < rows.size(); row++) {
            Standing before = standing.remove(rows.key(row));
            if (before != null) {
                occurrences[row] = before.occurrence();
                same.set(row, before.digest() == rows.digest(row));
                if (!same.get(row)) {
                    outdated.add(before.assignment());
                }
            }
        }
        standing.values().forEach(withdrawn -> outdated.add(withdrawn.assignment()));
        outdatedAssignments = outdated.build().toArray();
        withdrawnOccurrences =
                standing.values().stream().mapToLong(Standing::occurrence).toArray();
    }

    /** Once. */
    void write(Transaction sql, RevisionKey key) {
        retire(sql, key, "assignment", outdatedAssignments);
        retire(sql, key, "occurrence", withdrawnOccurrences);

        int[] added = Rows.where(rows.size(), row -> occurrences[row] == 0);
        List<Long> ids = sql.list(
                row -> row.getLong(1), "select nextval('occurrence_id_seq') from generate_series(1, ?)", added.length);
        for (int i = 0; i < added.length; i++) {
            occurrences[added[i]] = ids.get(i);
        }
        String run = key.run().toString();
        String revision = Integer.toString(key.number());
        IntFunction<List<String>> start =
                row -> new ArrayList<>(List.of(run, revision, Long.toString(occurrences[row])));
        sql.copy(
                "occurrence (run_id, first_revision, id, " + RecordRows.OCCURRENCE_COLUMNS + ")",
                added,
                row -> rows.withOccurrence(start.apply(row), row));
        sql.copy(
                "assignment (run_id, first_revision, occurrence_id, " + RecordRows.ASSIGNMENT_COLUMNS + ")",
                Rows.where(rows.size(), row -> !same.get(row)),
                row -> rows.withAssignment(start.apply(row), row));
    }

    /** Joined here: PostgreSQL has no statistics on a new run, takes it for one row, and may then loop over it for each row. */
    private static Map<Long, Standing> standing(Transaction sql, UUID run) {
        String current = " where run_id = ? and retired_revision is null";
        Map<Long, Long> keys = new HashMap<>();
        sql.list(row -> Map.entry(row.getLong(1), row.getLong(2)), "select id, key from occurrence" + current, run)
                .forEach(occurrence -> keys.put(occurrence.getKey(), occurrence.getValue()));
        Map<Long, Standing> byKey = new HashMap<>();
        if (!keys.isEmpty()) {
            sql.list(
                            row -> new Standing(row.getLong(1), row.getLong(2), row.getLong(3)),
                            "select occurrence_id, id, digest from assignment" + current,
                            run)
                    .forEach(record -> byKey.put(keys.get(record.occurrence()), record));
        }
        return byKey;
    }

    private static void retire(Transaction sql, RevisionKey key, String table, long[] ids) {
        sql.update("update " + table + " set retired_revision = ? where id = any(?)", key.number(), ids);
    }

    /** Those of every revision. */
    static void delete(Transaction sql, UUID run) {
        sql.update("delete from assignment where run_id = ?", run);
        sql.update("delete from occurrence where run_id = ?", run);
    }

    static void writeRanges(Transaction sql, RevisionKey key, Table ranges) {
        sql.update(
                "update taxon_range set retired_revision = ? where run_id = ? and retired_revision is null",
                key.number(),
                key.run());
        for (int row = 0; row < ranges.size(); row++) {
            sql.update(
                    """
                    insert into taxon_range (run_id, first_revision, taxon, outline)
                    values (?, ?, ?, ST_Multi(ST_CollectionExtract(ST_GeomFromWKB(?, 4326), 3)))""",
                    key.run(),
                    key.number(),
                    ranges.text(RangeTable.TAXON).text(row),
                    ranges.blobs(GeoParquet.GEOMETRY)[row]);
        }
    }
}
