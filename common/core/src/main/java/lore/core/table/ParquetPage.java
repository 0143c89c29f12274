package lore.core.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a column as one Parquet data page, encoded in bulk: the library's cell-by-cell writer is slow on wide
 * tables. Text goes through a dictionary, and all else is plain.
 */
record ParquetPage(
        BytesInput bytes, Encoding encoding, @Nullable DictionaryPage dictionary) {
    static ParquetPage of(Column column, int from, int to) {
        if (column instanceof TextColumn text) {
            return text(text, from, to);
        }
        if (column instanceof Column.Floats floats) {
            return floats(floats.values(), from, to);
        }
        if (column instanceof Column.Doubles doubles) {
            return doubles(doubles.values(), from, to);
        }
        if (column instanceof Column.Ints ints) {
            ByteBuffer values = buffer((to - from) * Integer.BYTES);
            values.asIntBuffer().put(ints.values(), from, to - from);
            return plain(BytesInput.empty(), values);
        }
        if (column instanceof Column.Flags flags) {
            byte[] bits = where(from, to, row -> flags.values()[row]).toByteArray();
            return plain(BytesInput.empty(), ByteBuffer.wrap(Arrays.copyOf(bits, (to - from + 7) / 8)));
        }
        return blobs(((Column.Blobs) column).values(), from, to);
    }

    private static ParquetPage floats(float[] all, int from, int to) {
        BitSet missing = new BitSet();
        ByteBuffer bytes = buffer((to - from) * Float.BYTES);
        FloatBuffer values = bytes.asFloatBuffer();
        for (int start = from; start < to; ) {
            int gap = Vectors.nextGap(all, start, to);
            values.put(all, start, gap - start);
            missing.set(gap - from, gap < to);
            start = gap + 1;
        }
        return plain(levels(missing, to - from), bytes.limit(values.position() * Float.BYTES));
    }

    private static ParquetPage doubles(double[] all, int from, int to) {
        BitSet missing = new BitSet();
        double[] present = new double[to - from];
        int count = 0;
        for (int row = from; row < to; row++) {
            if (Double.isNaN(all[row])) {
                missing.set(row - from);
            } else {
                present[count++] = all[row];
            }
        }
        ByteBuffer bytes = buffer(count * Double.BYTES);
        bytes.asDoubleBuffer().put(present, 0, count);
        return plain(levels(missing, to - from), bytes);
    }

    private static ParquetPage blobs(byte[][] all, int from, int to) {
        BitSet missing = where(from, to, row -> all[row].length == 0);
        int size = 0;
        for (int row = from; row < to; row++) {
            size = Math.addExact(size, Integer.BYTES + all[row].length);
        }
        ByteBuffer bytes = buffer(size);
        for (int row = from; row < to; row++) {
            if (all[row].length > 0) {
                bytes.putInt(all[row].length).put(all[row]);
            }
        }
        return plain(levels(missing, to - from), bytes.flip());
    }

    /** The dictionary is in order of first appearance, so the bytes do not depend on the column's own codes. */
    private static ParquetPage text(TextColumn text, int from, int to) {
        int[] entryOfCode = new int[text.codeCount()]; // plus one
        int[] codes = new int[Math.min(text.codeCount(), to - from)];
        int rows = text.codeCount() == 1 ? 1 : to - from; // one row of a constant column stands for all
        int[] indices = new int[rows];
        BitSet missing = new BitSet();
        int entries = 0;
        int count = 0;
        for (int row = 0; row < rows; row++) {
            int code = text.code(from + row);
            if (entryOfCode[code] == 0 && text.length(code) > 0) {
                codes[entries] = code;
                entryOfCode[code] = ++entries;
            }
            if (entryOfCode[code] == 0) {
                missing.set(row);
            } else {
                indices[count++] = entryOfCode[code] - 1;
            }
        }
        if (entries == 0) {
            return plain(withLength(PackedInts.repeated(0, to - from, 1)), buffer(0));
        }
        int width = Math.max(1, BytesUtils.getWidthFromMaxInt(entries - 1));
        return new ParquetPage(
                BytesInput.concat(
                        levels(missing, to - from),
                        BytesInput.from(new byte[] {(byte) width}),
                        entries == 1
                                ? PackedInts.repeated(0, to - from - missing.cardinality(), width)
                                : PackedInts.packed(indices, count, width)),
                Encoding.RLE_DICTIONARY,
                dictionary(text, Arrays.copyOf(codes, entries)));
    }

    private static DictionaryPage dictionary(TextColumn text, int[] codes) {
        int size = 0;
        for (int code : codes) {
            size = Math.addExact(size, Integer.BYTES + text.length(code));
        }
        ByteBuffer entries = buffer(size);
        for (int code : codes) {
            entries.putInt(text.length(code)).put(text.bytes(), text.start(code), text.length(code));
        }
        return new DictionaryPage(BytesInput.from(entries.flip()), codes.length, Encoding.PLAIN);
    }

    private static ParquetPage plain(BytesInput levels, ByteBuffer values) {
        return new ParquetPage(BytesInput.concat(levels, BytesInput.from(values)), Encoding.PLAIN, null);
    }

    /** Which rows have a value. */
    private static BytesInput levels(BitSet missing, int rows) {
        if (missing.isEmpty()) {
            return withLength(PackedInts.repeated(1, rows, 1));
        }
        BitSet present = new BitSet(rows);
        present.set(0, rows);
        present.andNot(missing);
        return withLength(PackedInts.packed(present, rows));
    }

    private static BytesInput withLength(BytesInput levels) {
        return BytesInput.concat(BytesInput.fromInt(Math.toIntExact(levels.size())), levels);
    }

    private static BitSet where(int from, int to, IntPredicate test) {
        BitSet bits = new BitSet(to - from);
        for (int row = from; row < to; row++) {
            if (test.test(row)) {
                bits.set(row - from);
            }
        }
        return bits;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
