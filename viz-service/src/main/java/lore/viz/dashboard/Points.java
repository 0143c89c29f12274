package lore.viz.dashboard;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * The records' places, for tiles. A tile gives at most one record for each few pixels, so its size is bounded however
 * many records there are.
 */
final class Points {
    /** One record that stands for all those in its cell. x and y are pixels; taxon and method are places in the overview's lists. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Dot(float x, float y, int taxon, int method, int row) {}

    private static final int CELL = 4;
    private static final int CELLS_ACROSS = (Tile.SIZE + 2 * Tile.MARGIN) / CELL;

    private final double[] across;
    private final double[] down;
    private final int[] taxa;
    private final int[] methods;
    private final float[] confidences;

    Points(Table table, List<String> taxonNames, List<String> methodWords) {
        across = Arrays.stream(table.doubles(RecordColumns.LONGITUDE))
                .map(Tile::across)
                .toArray();
        down = Arrays.stream(table.doubles(RecordColumns.LATITUDE))
                .map(Tile::down)
                .toArray();
        taxa = numbered(table.text(ResultColumns.FINAL_TAXON), taxonNames);
        methods = numbered(table.text(ResultColumns.METHOD), methodWords);
        confidences = table.floats(ResultColumns.ML_CONFIDENCE);
    }

    private static int[] numbered(TextColumn column, List<String> values) {
        return IntStream.range(0, column.size())
                .map(column.parsed(values::indexOf)::apply)
                .toArray();
    }

    /** Of those that have a place. */
    long count(PointFilter filter) {
        return IntStream.range(0, across.length)
                .filter(row -> isShown(row, filter))
                .count();
    }

    /** In the order of drawing. A cell shows the method that lies uppermost, so that a doubtful record is not hidden by sure ones. */
    List<Dot> in(Tile tile, PointFilter filter) {
        int[] chosen = new int[CELLS_ACROSS * CELLS_ACROSS];
        Arrays.fill(chosen, -1);
        for (int row = 0; row < across.length; row++) {
            double x = tile.x(across[row]);
            double y = tile.y(down[row]);
            if (Tile.sides(x, y) == 0 && isShown(row, filter)) {
                int cell = ((int) (y + Tile.MARGIN)) / CELL * CELLS_ACROSS + ((int) (x + Tile.MARGIN)) / CELL;
                if (chosen[cell] < 0 || methods[row] > methods[chosen[cell]]) {
                    chosen[cell] = row;
                }
            }
        }
        return Arrays.stream(chosen)
                .filter(row -> row >= 0)
                .mapToObj(row ->
                        new Dot(pixel(tile.x(across[row])), pixel(tile.y(down[row])), taxa[row], methods[row], row))
                .sorted(Comparator.comparingInt(Dot::method).thenComparingInt(Dot::row))
                .toList();
    }

    private boolean isShown(int row, PointFilter filter) {
        return !Double.isNaN(across[row] + down[row]) && filter.passes(taxa[row], methods[row], confidences[row]);
    }

    private static float pixel(double exact) {
        return Math.round(2 * exact) / 2f;
    }
}
