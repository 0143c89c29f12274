package lore.viz.app;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import lore.core.Text;
import lore.core.records.RecordKind;
import lore.core.table.Rows;
import lore.platform.database.Database;
import lore.platform.database.Transaction;
import lore.platform.revisions.RecordRows;
import lore.platform.revisions.RevisionKey;
import lore.viz.dashboard.RevisionRecords;
import org.apache.parquet.example.data.Group;

/** A revision's records in PostGIS, so that the dashboard holds none in memory. A handle is an occurrence's id. */
record SpatialRecords(Database database, RevisionKey key) implements RevisionRecords {

    private static final String OCCURRENCE = " join occurrence o on o.id = a.occurrence_id";
    private static final String KIND = "coalesce(taxon, ''), method, coalesce(confidence, 'NaN')";

    /** Enough to frame a map by. */
    private static final int SAMPLE = 20_000;

    @Override
    public List<Group> census() {
        return select(
                row -> new Group(kind(row), row.getBoolean(4), row.getInt(5)),
                KIND + ", map_x is not null, count(*) from assignment a" + whereHolds() + " group by 1, 2, 3, 4");
    }

    @Override
    public double[][] namedPositions() {
        long step = 1
                + select(row -> row.getLong(1), "count(*) from assignment a" + whereHolds())
                                .get(0)
                        / SAMPLE;
        List<double[]> points = select(
                row -> new double[] {row.getDouble(1), row.getDouble(2)},
                "ST_Y(position), ST_X(position) from assignment a" + OCCURRENCE + whereHolds()
                        + " and taxon is not null and map_x is not null and hashint8(occurrence_id) % ? = 0",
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
                KIND + ", map_x, map_y, occurrence_id from assignment a" + whereHolds()
                        + " and first_zoom = any(?::smallint[]) and map_x >= ? and map_x < ? and map_y >= ? and map_y < ?",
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
                        "record_id, min(id) from "
                                + few(
                                        "occurrence",
                                        "hashtext(record_id) = any(array(select hashtext(unnest(?::text[]))))")
                                + whereHolds() + " group by 1",
                        (Object) ids.stream().map(Transaction::storable).toArray(String[]::new))
                .stream()
                .filter(found -> ids.contains(found.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public Optional<Cells> cells(long handle) {
        String here = "(select position from occurrence where id = ?)";
        long[] samePlace = select(
                        row -> row.getLong(1),
                        "id from "
                                + few("occurrence", "id = ? or (position ~= " + here + " and position = " + here + ")")
                                + whereHolds() + " order by id",
                        handle,
                        handle,
                        handle)
                .stream()
                .mapToLong(Long::longValue)
                .toArray();
        return select(
                        row -> new Cells(
                                row.getString("record_id"),
                                row.getObject("latitude", Double.class),
                                row.getObject("longitude", Double.class),
                                results(row),
                                SpatialQueries.cells(row.getString("attributes")),
                                samePlace),
                        "a.*, record_id, ST_Y(position) latitude, ST_X(position) longitude, attributes from "
                                + few("assignment", "occurrence_id = ?") + OCCURRENCE + whereHolds(),
                        handle)
                .stream()
                .findFirst();
    }

    private static Map<String, String> results(ResultSet row) throws SQLException {
        Map<String, String> results = SpatialQueries.cells(row.getString("details"));
        for (Map.Entry<String, String> column : RecordRows.ASSIGNED) {
            Optional.ofNullable(row.getObject(column.getValue()))
                    .ifPresent(cell -> results.put(
                            column.getKey(), cell instanceof Double number ? Text.plain(number) : cell.toString()));
        }
        return results;
    }

    private static RecordKind kind(ResultSet row) throws SQLException {
        return RecordKind.of(row.getString(1), row.getString(2), row.getDouble(3));
    }

    /** Found by the condition's index. Left to itself, the planner takes a new run for small, and reads it through. */
    private static String few(String table, String condition) {
        return "(select * from " + table + " where " + condition + " offset 0) a";
    }

    /** Says that the row {@code a} is this revision's. A UUID and a number are safe to spell out. */
    private String whereHolds() {
        return Text.format(
                " where a.run_id = '%1$s' and a.first_revision <= %2$d and (a.retired_revision is null or a.retired_revision > %2$d)",
                key.run(), key.number());
    }

    private <T> List<T> select(Transaction.RowReader<T> reader, String query, Object... values) {
        return database.get(sql -> sql.list(reader, "select " + query, values));
    }
}
