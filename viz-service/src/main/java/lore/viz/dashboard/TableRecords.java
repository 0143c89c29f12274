package lore.viz.dashboard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.records.MapPlaces;
import lore.core.records.RecordColumns;
import lore.core.records.RecordKind;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.viz.api.RowCells;
import org.apache.parquet.example.data.Group;

/** A revision's records in memory. A handle is a row. */
final class TableRecords implements RevisionRecords {
    private final Table table;
    private final double[] latitudes;
    private final double[] longitudes;
    private final MapPlaces places;
    private final IntFunction<RecordKind> kinds;

    /** Of {@link Artifact#ASSIGNMENTS}. */
    TableRecords(Table table) {
        this.table = table;
        latitudes = table.doubles(RecordColumns.LATITUDE);
        longitudes = table.doubles(RecordColumns.LONGITUDE);
        places = MapPlaces.of(table);
        kinds = RecordKind.ofRows(table);
    }

    @Override
    public List<Group> census() {
        Map<Group, Integer> counts = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            counts.merge(new Group(kinds.apply(row), isPlaced(row), 1), 1, Integer::sum);
        }
        return counts.entrySet().stream()
                .map(count -> new Group(count.getKey().kind(), count.getKey().placed(), count.getValue()))
                .toList();
    }

    @Override
    public double[][] namedPositions() {
        int[] named = Rows.where(
                table.size(), row -> isPlaced(row) && !kinds.apply(row).taxon().isEmpty());
        return new double[][] {Rows.select(latitudes, named), Rows.select(longitudes, named)};
    }

    @Override
    public List<Mark> marks(int zoom, Window window) {
        List<Mark> marks = new ArrayList<>();
        for (int row = 0; row < latitudes.length; row++) {
            int x = places.x()[row];
            int y = places.y()[row];
            if (places.firstZooms()[row] <= zoom
                    && x >= window.west()
                    && x < window.east()
                    && y >= window.north()
                    && y < window.south()) {
                marks.add(new Mark(x, y, kinds.apply(row), row));
            }
        }
        return marks;
    }

    @Override
    public Map<String, Long> handles(Set<String> ids) {
        TextColumn all = table.text(RecordColumns.ID);
        Map<String, Long> handles = new HashMap<>();
        for (int row : Rows.where(all.size(), row -> ids.contains(all.text(row)))) {
            handles.putIfAbsent(all.text(row), (long) row);
        }
        return handles;
    }

    @Override
    public Optional<Cells> cells(long handle) {
        if (handle >= table.size()) {
            return Optional.empty();
        }
        int row = (int) handle;
        RowCells cells = RowCells.of(table, row);
        return Optional.of(new Cells(
                table.column(RecordColumns.ID).text(row),
                isPlaced(row) ? latitudes[row] : null,
                isPlaced(row) ? longitudes[row] : null,
                cells.results(),
                cells.own(),
                IntStream.range(0, latitudes.length)
                        .filter(other -> other == row
                                || (latitudes[other] == latitudes[row] && longitudes[other] == longitudes[row]))
                        .asLongStream()
                        .toArray()));
    }

    private boolean isPlaced(int row) {
        return places.x()[row] != MapPlaces.NOWHERE;
    }
}
