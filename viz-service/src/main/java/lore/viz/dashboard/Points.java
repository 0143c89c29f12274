package lore.viz.dashboard;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import lore.core.records.MapPlaces;
import lore.viz.dashboard.RevisionRecords.Mark;

/** A tile's records: at most one for each few pixels, so its size is bounded however many there are. */
final class Points {
    /** One record that stands for all those in its cell. x and y are pixels; taxon and method are places in the overview's lists. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Dot(float x, float y, int taxon, int method, long handle) {}

    private static final int CELL = 4;
    private static final int CELLS_ACROSS = (Tile.SIZE + 2 * Tile.MARGIN) / CELL;

    /** The doubtful methods lie uppermost, so that sure records do not hide them. */
    private static final Comparator<Dot> LOWEST_FIRST =
            Comparator.comparingInt(Dot::method).thenComparingLong(Dot::handle);

    private final RevisionRecords records;
    private final List<RevisionRecords.Group> census;
    private final List<String> taxa;
    private final List<String> methods;

    Points(RevisionRecords records, List<RevisionRecords.Group> census, List<String> taxa, List<String> methods) {
        this.records = records;
        this.census = census;
        this.taxa = taxa;
        this.methods = methods;
    }

    /** Of those that have a place. */
    long count(PointFilter filter) {
        return census.stream()
                .filter(group -> group.placed()
                        && filter.passes(
                                taxa.indexOf(group.kind().taxon()),
                                methods.indexOf(group.kind().method()),
                                group.kind()))
                .mapToLong(RevisionRecords.Group::records)
                .sum();
    }

    /** In the order of drawing. */
    List<Dot> in(Tile tile, PointFilter filter) {
        Map<Integer, Dot> byCell = new HashMap<>();
        for (Mark mark : records.marks(tile.zoom(), tile.window())) {
            int taxon = taxa.indexOf(mark.kind().taxon());
            int method = methods.indexOf(mark.kind().method());
            if (filter.passes(taxon, method, mark.kind())) {
                double x = tile.x((double) mark.x() / MapPlaces.WORLD);
                double y = tile.y((double) mark.y() / MapPlaces.WORLD);
                byCell.merge(
                        (int) (y + Tile.MARGIN) / CELL * CELLS_ACROSS + (int) (x + Tile.MARGIN) / CELL,
                        new Dot(pixel(x), pixel(y), taxon, method, mark.handle()),
                        BinaryOperator.maxBy(LOWEST_FIRST));
            }
        }
        return byCell.values().stream().sorted(LOWEST_FIRST).toList();
    }

    private static float pixel(double exact) {
        return Math.round(2 * exact) / 2f;
    }
}
