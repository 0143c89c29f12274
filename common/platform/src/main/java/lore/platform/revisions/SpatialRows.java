package lore.platform.revisions;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.revision.RecordContents;
import lore.core.storage.Digests;
import lore.core.storage.Json;
import lore.core.table.Column;
import lore.core.table.GeoParquet;
import lore.core.table.Table;
import lore.gis.ranges.RangeTable;
import lore.platform.database.Transaction;

/**
 * Brings a run's rows in PostGIS up to a revision. Rows that have not changed stay as they are; the others are retired,
 * never removed, so every earlier revision can still be read.
 */
final class SpatialRows {
    private static final List<String> ASSIGNED = List.of(
            ResultColumns.FINAL_TAXON,
            ResultColumns.METHOD,
            ResultColumns.ML_CONFIDENCE,
            ResultColumns.SUGGESTED_NAMES,
            ResultColumns.EXCLUSION_REASON);

    private SpatialRows() {}

    static void writeRecords(Transaction sql, RevisionKey key, Table records) {
        copyIn(sql, key, records);
        sql.update("create unique index on incoming (key)");
        sql.update("analyze incoming");
        // The planner has no figures yet for a new run's rows, takes them for few, and would scan a table for each.
        sql.update("set local enable_seqscan = off");
        sql.update("""
                update occurrence o set retired_revision = ?
                where run_id = ? and retired_revision is null and not exists (select from incoming i where i.key = o.key)""", key.number(), key.run());
        sql.update("""
                update assignment a set retired_revision = ?
                from occurrence o left join incoming i on i.key = o.key
                where o.id = a.occurrence_id and o.run_id = ? and a.retired_revision is null
                and (a.taxon, a.method, a.confidence, a.suggested_names, a.exclusion_reason)
                    is distinct from (i.taxon, i.method, i.confidence, i.suggested_names, i.exclusion_reason)""", key.number(), key.run());
        sql.update("""
                insert into occurrence (run_id, key, record_id, first_revision, position, attributes)
                select ?, key, coalesce(record_id, ''), ?, ST_SetSRID(ST_MakePoint(longitude, latitude), 4326), attributes
                from incoming where attributes is not null order by row_number""", key.run(), key.number());
        sql.update("""
                insert into assignment
                    (occurrence_id, first_revision, taxon, method, confidence, suggested_names, exclusion_reason)
                select o.id, ?, i.taxon, i.method, i.confidence, i.suggested_names, i.exclusion_reason
                from incoming i join occurrence o on o.key = i.key and o.run_id = ? and o.retired_revision is null
                where not exists (select from assignment a where a.occurrence_id = o.id and a.retired_revision is null)""", key.number(), key.run());
    }

    /** A record's own cells are most of its bulk, and are sent only if it is new. */
    private static void copyIn(Transaction sql, RevisionKey key, Table records) {
        Set<String> present = new HashSet<>(sql.list(
                row -> row.getString(1),
                "select key from occurrence where run_id = ? and retired_revision is null",
                key.run()));
        List<Column> placed = Stream.of(RecordColumns.ID, RecordColumns.LONGITUDE, RecordColumns.LATITUDE)
                .map(records::column)
                .toList();
        List<Column> assigned = ASSIGNED.stream().map(records::column).toList();
        List<String> own = RecordColumns.own(records);
        long[] contents = RecordContents.of(records);
        Map<String, Integer> copies = new HashMap<>();
        sql.update("""
                create temporary table incoming (
                    row_number integer, key text, attributes jsonb, record_id text, longitude float8, latitude float8,
                    taxon text, method text, confidence float8, suggested_names text, exclusion_reason text
                ) on commit drop""");
        sql.copy("copy incoming from stdin", records.size(), row -> {
            List<String> place = placed.stream().map(column -> column.text(row)).toList();
            String content = Digests.of(contents[row] + " " + place).substring(0, 32);
            // Rows that are alike in every cell are still separate records.
            String recordKey = content + "." + copies.merge(content, 1, Integer::sum);
            List<String> cells = new ArrayList<>(List.of(Integer.toString(row), recordKey));
            cells.add(present.contains(recordKey) ? "" : attributes(records, own, row));
            cells.addAll(place);
            assigned.forEach(column -> cells.add(column.text(row)));
            return cells;
        });
    }

    private static String attributes(Table records, List<String> own, int row) {
        ObjectNode attributes = Json.MAPPER.createObjectNode();
        for (String name : own) {
            String cell = records.column(name).text(row);
            if (!cell.isEmpty()) {
                attributes.put(Transaction.storable(name), Transaction.storable(cell));
            }
        }
        return attributes.toString();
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
