package lore.platform.revisions;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.core.records.MapPlaces;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.revision.RecordContents;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.platform.database.Transaction;

/** A revision's records as rows of the occurrence and assignment tables. */
public final class RecordRows {
    /** The results that have a column of their own in the assignment table, each with that column's name. */
    public static final List<Map.Entry<String, String>> ASSIGNED = List.of(
            Map.entry(ResultColumns.FINAL_TAXON, "taxon"),
            Map.entry(ResultColumns.METHOD, "method"),
            Map.entry(ResultColumns.ML_CONFIDENCE, "confidence"),
            Map.entry(ResultColumns.SUGGESTED_NAMES, "suggested_names"),
            Map.entry(ResultColumns.EXCLUSION_REASON, "exclusion_reason"));

    static final String OCCURRENCE_COLUMNS = "key, record_id, position, attributes";
    static final String ASSIGNMENT_COLUMNS = ASSIGNED.stream()
            .map(Map.Entry::getValue)
            .collect(Collectors.joining(", ", "digest, ", ", details, map_x, map_y, first_zoom"));

    /** Big-endian EWKB, in hex, up to the coordinates of a point in EPSG:4326. */
    private static final String POINT = "0020000001000010E6";

    private final Table records;
    private final MapPlaces places;
    private final long[] keys;
    private final long[] digests;
    private final IntFunction<String> attributes;
    private final IntFunction<String> details;

    /** Of {@link Artifact#ASSIGNMENTS}. */
    RecordRows(Table records) {
        this.records = records;
        this.places = MapPlaces.of(records);
        List<String> own = RecordColumns.own(records);
        List<String> results = records.names().stream()
                .skip(own.size())
                .filter(name -> name.equals(RecordColumns.RADIUS) || !name.startsWith(RecordColumns.PREFIX))
                .toList();
        this.keys = RecordContents.of(
                records,
                Stream.concat(
                                own.stream(),
                                Stream.of(RecordColumns.ID, RecordColumns.LATITUDE, RecordColumns.LONGITUDE))
                        .toList());
        // Rows that are alike in every cell are still separate records.
        Map<Long, Integer> copies = new HashMap<>();
        Arrays.setAll(keys, row -> keys[row] + copies.merge(keys[row], 1, Integer::sum));
        Table assigned = records.only(results).with(RecordColumns.PREFIX + "first_zoom", places.firstZooms());
        this.digests = RecordContents.of(assigned, assigned.names());
        this.attributes = objects(own);
        this.details = objects(results.stream()
                .filter(name -> ASSIGNED.stream().map(Map.Entry::getKey).noneMatch(name::equals))
                .toList());
    }

    int size() {
        return keys.length;
    }

    /** The same for as long as the record is not edited. */
    long key(int row) {
        return keys[row];
    }

    /** The same for as long as its assignment's cells are. */
    long digest(int row) {
        return digests[row];
    }

    /** The cells, with those of {@link #OCCURRENCE_COLUMNS} added. */
    List<String> withOccurrence(List<String> cells, int row) {
        cells.add(Long.toString(keys[row]));
        cells.add(records.column(RecordColumns.ID).text(row));
        cells.add(
                places.x()[row] == MapPlaces.NOWHERE
                        ? ""
                        : POINT + hex(RecordColumns.LONGITUDE, row) + hex(RecordColumns.LATITUDE, row));
        cells.add(attributes.apply(row));
        return cells;
    }

    /** The cells, with those of {@link #ASSIGNMENT_COLUMNS} added. */
    List<String> withAssignment(List<String> cells, int row) {
        cells.add(Long.toString(digests[row]));
        ASSIGNED.forEach(result -> cells.add(records.column(result.getKey()).text(row)));
        cells.add(details.apply(row));
        for (int[] numbers : List.of(places.x(), places.y(), places.firstZooms())) {
            cells.add(places.x()[row] == MapPlaces.NOWHERE ? "" : Integer.toString(numbers[row]));
        }
        return cells;
    }

    private String hex(String coordinate, int row) {
        return HexFormat.of().toHexDigits(Double.doubleToLongBits(records.doubles(coordinate)[row]));
    }

    /** Each row as a JSON object of text, without its empty cells. */
    private IntFunction<String> objects(List<String> names) {
        JsonStringEncoder json = JsonStringEncoder.getInstance();
        List<Column> columns = names.stream().map(records::column).toList();
        List<String> starts = names.stream()
                .map(name -> '"' + String.valueOf(json.quoteAsString(Transaction.storable(name))) + "\":\"")
                .toList();
        return row -> {
            StringBuilder object = new StringBuilder(1024).append('{');
            for (int i = 0; i < columns.size(); i++) {
                String cell = columns.get(i).text(row);
                if (!cell.isEmpty()) {
                    object.append(object.length() > 1 ? "," : "").append(starts.get(i));
                    json.quoteAsString(Transaction.storable(cell), object);
                    object.append('"');
                }
            }
            return object.append('}').toString();
        };
    }
}
