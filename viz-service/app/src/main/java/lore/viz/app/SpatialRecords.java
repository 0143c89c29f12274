package lore.viz.app;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.records.RecordKind;
import lore.core.storage.Json;
import lore.core.table.Rows;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.revisions.RecordRows;
import lore.platform.revisions.RevisionKey;
import lore.viz.dashboard.RevisionRecords;

/** A revision's records in PostGIS, so that the dashboard holds none in memory. A handle is an occurrence's id. */
record SpatialRecords(Database database, RevisionKey key) implements RevisionRecords {
    /** Takes the run, and the revision twice. */
    private static final String HOLDS =
            "a.run_id = ? and a.first_revision <= ? and (a.retired_revision is null or a.retired_revision > ?)";

    private static final String JOINED = "assignment a join occurrence o on o.id = a.occurrence_id";
    private static final String KIND = "coalesce(taxon, ''), method, coalesce(confidence, 'NaN')";

    /** Enough to frame a map by. */
    private static final int SAMPLE = 20_000;

    @Override
    public List<Group> census() {
        return select(
                row -> new Group(kind(row), row.getBoolean(4), row.getInt(5)),
                KIND + ", map_x is not null, count(*) from assignment a",
                "group by 1, 2, 3, 4");
    }

    @Override
    public double[][] namedPositions() {
        long step = 1
                + select(row -> row.getLong(1), "count(*) from assignment a", "")
                                .get(0)
                        / SAMPLE;
        List<double[]> points = select(
                row -> new double[] {row.getDouble(1), row.getDouble(2)},
                "ST_Y(position), ST_X(position) from " + JOINED,
                "and taxon is not null and map_x is not null and hashint8(occurrence_id) % ? = 0",
                step);
        return new double[][] {
            points.stream().mapToDouble(point -> point[0]).toArray(),
            points.stream().mapToDouble(point -> point[1]).toArray()
        };
    }

    /** The zooms are listed, so that the index is searched for each one's strip of the map and no more. */
    @Override
    public List<Mark> marks(int zoom, Window window) {
        return select(
                row -> new Mark(row.getInt(4), row.getInt(5), kind(row), row.getLong(6)),
                KIND + ", map_x, map_y, occurrence_id from assignment a",
                "and first_zoom = any(?::smallint[]) and map_x >= ? and map_x < ? and map_y >= ? and map_y < ?",
                Rows.all(zoom + 1),
                window.west(),
                window.east(),
                window.north(),
                window.south());
    }

    @Override
    public Map<String, Long> handles(Set<String> ids) {
        return select(
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        "record_id, min(o.id) from " + JOINED,
                        "and hashtext(record_id) = any(array(select hashtext(unnest(?::text[])))) group by 1",
                        (Object) ids.stream().map(Transaction::storable).toArray(String[]::new))
                .stream()
                .filter(found -> ids.contains(found.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public Optional<Cells> cells(long handle) {
        long[] samePlace = LongStream.concat(
                        LongStream.of(handle),
                        select(
                                        row -> row.getLong(1),
                                        "o.id from " + JOINED + " join occurrence one on one.position ~= o.position",
                                        "and one.id = ? and ST_OrderingEquals(one.position, o.position)",
                                        handle)
                                .stream()
                                .mapToLong(Long::longValue))
                .distinct()
                .sorted()
                .toArray();
        return select(
                        row -> new Cells(
                                row.getString("record_id"),
                                row.getObject("latitude", Double.class),
                                row.getObject("longitude", Double.class),
                                results(row),
                                object(row, "attributes"),
                                samePlace),
                        "a.*, record_id, ST_Y(position) latitude, ST_X(position) longitude, attributes from " + JOINED,
                        "and o.id = ?",
                        handle)
                .stream()
                .findFirst();
    }

    private static Map<String, String> results(ResultSet row) throws SQLException {
        Map<String, String> results = object(row, "details");
        for (Map.Entry<String, String> column : RecordRows.ASSIGNED) {
            Optional.ofNullable(row.getObject(column.getValue()))
                    .ifPresent(cell -> results.put(
                            column.getKey(), cell instanceof Double number ? Text.plain(number) : cell.toString()));
        }
        return results;
    }

    private static Map<String, String> object(ResultSet row, String column) throws SQLException {
        return Json.MAPPER.convertValue(
                Json.read(row.getString(column), JsonNode.class),
                new TypeReference<LinkedHashMap<String, String>>() {});
    }

    private static RecordKind kind(ResultSet row) throws SQLException {
        return RecordKind.of(row.getString(1), row.getString(2), row.getDouble(3));
    }

    /** From the assignments that hold in this revision. The values are for {@code rest}. */
    private <T> List<T> select(Transaction.RowReader<T> reader, String what, String rest, Object... values) {
        Object[] all = Stream.concat(Stream.of(key.run(), key.number(), key.number()), Stream.of(values))
                .toArray();
        return database.get(sql -> sql.list(reader, "select " + what + " where " + HOLDS + " " + rest, all));
    }
}
