package lore.gis.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A window's cells, run-length encoded. A species' map is mostly sea and absence, so it has few runs.
 *
 * @param ends the cell after each run, counting row after row; no run passes the end of a row
 */
public record RunLengths(int[] ends, double[] values) {

    public static RunLengths of(Window window, double[] cells) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * window.width()).order(ByteOrder.nativeOrder());
        Encoder encoder = new Encoder(window.width(), Double.BYTES);
        for (int row = 0; row < window.height(); row++) {
            bytes.asDoubleBuffer().put(cells, row * window.width(), window.width());
            encoder.addRow(bytes, 0);
        }
        return encoder.runs();
    }

    /** From unsigned bytes, floats or doubles, told by their size, in this machine's byte order. */
    static RunLengths of(Window window, byte[] cells, int cellBytes) {
        ByteBuffer bytes = ByteBuffer.wrap(cells).order(ByteOrder.nativeOrder());
        Encoder encoder = new Encoder(window.width(), cellBytes);
        for (int row = 0; row < window.height(); row++) {
            encoder.addRow(bytes, row * window.width() * cellBytes);
        }
        return encoder.runs();
    }

    private static final class Encoder {
        private final int width;
        private final int size;
        private int[] ends = new int[1024];
        private double[] values = new double[ends.length];
        private int count;
        private int cell;

        Encoder(int width, int size) {
            this.width = width;
            this.size = size;
        }

        /** A run ends where the bytes first differ from those a cell further on, which Java finds many at a time. */
        void addRow(ByteBuffer bytes, int start) {
            int offset = bytes.arrayOffset();
            byte[] cells = bytes.array();
            int end = start + width * size;
            for (int at = start; at < end; ) {
                int alike = Arrays.mismatch(
                        cells, offset + at, offset + end - size, cells, offset + at + size, offset + end);
                int length = alike < 0 ? (end - at) / size : alike / size + 1;
                if (count == ends.length) {
                    ends = Arrays.copyOf(ends, 2 * count);
                    values = Arrays.copyOf(values, 2 * count);
                }
                cell += length;
                ends[count] = cell;
                values[count++] = size == 1
                        ? Byte.toUnsignedInt(bytes.get(at))
                        : size == Float.BYTES ? bytes.getFloat(at) : bytes.getDouble(at);
                at += length * size;
            }
        }

        RunLengths runs() {
            return new RunLengths(Arrays.copyOf(ends, count), Arrays.copyOf(values, count));
        }
    }
}
