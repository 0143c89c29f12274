package lore.viz.dashboard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lore.core.records.RecordKind;
import lore.core.table.Table;
import org.jspecify.annotations.Nullable;

/** One revision's records, as the map and the record cards ask for them. A handle stands for one record. Thread safe. */
public interface RevisionRecords {
    /** Some records of one kind, which all have a position or all lack one. */
    record Group(RecordKind kind, boolean placed, int records) {}

    /** A record that has to be drawn, in the units of {@link MapPlaces}. */
    record Mark(int x, int y, RecordKind kind, long handle) {}

    /** In the same units. The east and south edges are left out. */
    record Window(int west, int north, int east, int south) {}

    /**
     * A record's cells, without the empty ones.
     *
     * @param results its result columns and {@link RecordColumns#RADIUS}
     * @param samePlace the handles of all records at its position, ascending, its own among them
     */
    record Cells(
            String id,
            @Nullable Double latitude,
            @Nullable Double longitude,
            Map<String, String> results,
            Map<String, String> own,
            long[] samePlace) {}

    /** Of {@link Artifact#ASSIGNMENTS}, in memory. */
    static RevisionRecords of(Table assignments) {
        return new TableRecords(assignments);
    }

    List<Group> census();

    /** Latitudes, then longitudes, of the records that have a name and a position, or of a large sample of them. */
    double[][] namedPositions();

    List<Mark> marks(int zoom, Window window);

    /** For each of the identifiers that is a record's, the first such record. */
    Map<String, Long> handles(Set<String> ids);

    Optional<Cells> cells(long handle);
}
