package lore.core.input;

import java.util.Arrays;
import java.util.List;
import lore.core.Parallel;
import lore.core.table.TextColumn;

/**
 * Turns rows of cells into columns, a batch at a time and on another thread, while the next rows are being split.
 * Going down one column of a batch also keeps that column's values in the processor's cache.
 */
final class ColumnFiller {
    private static final int BYTES_IN_BATCH = 1 << 19;
    private static final int CELLS_IN_BATCH = 1 << 17;

    /** Cells end to end, row after row. Cell i runs from {@code starts[i]} to {@code starts[i + 1]}. */
    private static final class Batch {
        byte[] bytes = new byte[0];
        int[] starts = new int[1];
        int cells;
    }

    private final List<TextColumn.Builder> columns;
    private Batch open = new Batch();
    private Parallel.Pending<Batch> emptied = Batch::new;
    private int rows;

    ColumnFiller(int width) {
        columns = Header.builders(width);
    }

    /** Cells beyond the columns are dropped, and those that the row lacks are empty. */
    void add(byte[] bytes, int[] ends, int count) {
        int width = columns.size();
        int kept = Math.min(count, width);
        int start = open.starts[open.cells];
        int length = kept == 0 ? 0 : ends[kept - 1];
        if (start + length > open.bytes.length) {
            open.bytes = Arrays.copyOf(open.bytes, start + length + Math.min(start, BYTES_IN_BATCH));
        }
        if (open.cells + width >= open.starts.length) {
            open.starts = Arrays.copyOf(open.starts, 2 * open.cells + width + 1);
        }
        System.arraycopy(bytes, 0, open.bytes, start, length);
        for (int cell = 0; cell < width; cell++) {
            open.starts[open.cells + cell + 1] = start + (cell < kept ? ends[cell] : length);
        }
        open.cells += width;
        rows++;
        if (start + length >= BYTES_IN_BATCH || open.cells >= CELLS_IN_BATCH) {
            Batch full = open;
            open = emptied.get();
            emptied = Parallel.start(() -> empty(full));
        }
    }

    int rows() {
        return rows;
    }

    List<TextColumn.Builder> finish() {
        emptied.get();
        empty(open);
        return columns;
    }

    private Batch empty(Batch batch) {
        for (int column = 0; column < columns.size(); column++) {
            fill(columns.get(column), batch, column, columns.size());
        }
        batch.cells = 0;
        return batch;
    }

    private static void fill(TextColumn.Builder column, Batch batch, int first, int step) {
        for (int cell = first; cell < batch.cells; cell += step) {
            column.add(batch.bytes, batch.starts[cell], batch.starts[cell + 1]);
        }
    }
}
