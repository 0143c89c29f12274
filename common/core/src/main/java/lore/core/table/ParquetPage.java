package lore.core.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a column as one Parquet data page, encoded in bulk: the library's cell-by-cell writer is slow on wide
 * tables. Text goes through a dictionary, and all else is plain.
 */
record ParquetPage(
        BytesInput bytes, Encoding encoding, @Nullable DictionaryPage dictionary) {
    static ParquetPage of(Column column, int from, int to) throws IOException {
        if (column instanceof TextColumn text) {
            return text(text, from, to);
        }
        if (column instanceof Column.Floats floats) {
            ByteBuffer values = buffer((to - from) * Float.BYTES);
            BitSet missing = new BitSet();
            for (int row = from; row < to; row++) {
                if (Float.isNaN(floats.values()[row])) {
                    missing.set(row - from);
                } else {
                    values.putFloat(floats.values()[row]);
                }
            }
            return plain(levels(missing, to - from), values);
        }
        if (column instanceof Column.Doubles doubles) {
            ByteBuffer values = buffer((to - from) * Double.BYTES);
            Arrays.stream(doubles.values(), from, to)
                    .filter(value -> !Double.isNaN(value))
                    .forEach(values::putDouble);
            return plain(levels(where(from, to, row -> Double.isNaN(doubles.values()[row])), to - from), values);
        }
        if (column instanceof Column.Ints ints) {
            ByteBuffer values = buffer((to - from) * Integer.BYTES);
            Arrays.stream(ints.values(), from, to).forEach(values::putInt);
            return plain(BytesInput.empty(), values);
        }
        if (column instanceof Column.Flags flags) {
            byte[] bits =
                    Arrays.copyOf(where(from, to, row -> flags.values()[row]).toByteArray(), (to - from + 7) / 8);
            return plain(BytesInput.empty(), buffer(bits.length).put(bits));
        }
        byte[][] blobs = ((Column.Blobs) column).values();
        List<ByteBuffer> present = Arrays.stream(blobs, from, to)
                .filter(blob -> blob.length > 0)
                .map(ByteBuffer::wrap)
                .toList();
        return plain(levels(where(from, to, row -> blobs[row].length == 0), to - from), withLengths(present));
    }

    private static ParquetPage text(TextColumn text, int from, int to) throws IOException {
        BitSet missing = where(from, to, text::isEmpty);
        int[] entryOfCode = new int[text.codeCount()]; // plus one
        List<ByteBuffer> entries = new ArrayList<>();
        for (int row = from; row < to; row++) {
            if (entryOfCode[text.code(row)] == 0 && !text.isEmpty(row)) {
                entries.add(text.utf8(row));
                entryOfCode[text.code(row)] = entries.size();
            }
        }
        if (entries.isEmpty()) {
            return plain(levels(missing, to - from), buffer(0));
        }
        int width = Math.max(1, BytesUtils.getWidthFromMaxInt(entries.size() - 1));
        RunLengthBitPackingHybridEncoder indices = encoder(width);
        for (int row = from; row < to; row++) {
            if (entryOfCode[text.code(row)] > 0) {
                indices.writeInt(entryOfCode[text.code(row)] - 1);
            }
        }
        return new ParquetPage(
                BytesInput.concat(
                        levels(missing, to - from), BytesInput.from(new byte[] {(byte) width}), indices.toBytes()),
                Encoding.RLE_DICTIONARY,
                new DictionaryPage(BytesInput.from(withLengths(entries).flip()), entries.size(), Encoding.PLAIN));
    }

    private static ParquetPage plain(BytesInput levels, ByteBuffer values) {
        return new ParquetPage(BytesInput.concat(levels, BytesInput.from(values.flip())), Encoding.PLAIN, null);
    }

    /** Which rows have a value, after the length of that list. */
    private static BytesInput levels(BitSet missing, int rows) throws IOException {
        BytesInput levels = allPresent(rows);
        if (!missing.isEmpty()) {
            RunLengthBitPackingHybridEncoder encoder = encoder(1);
            for (int row = 0; row < rows; row++) {
                encoder.writeInt(missing.get(row) ? 0 : 1);
            }
            levels = encoder.toBytes();
        }
        return BytesInput.concat(BytesInput.fromInt(Math.toIntExact(levels.size())), levels);
    }

    /** One run of ones. */
    static BytesInput allPresent(int rows) {
        return BytesInput.concat(BytesInput.fromUnsignedVarInt(rows << 1), BytesInput.from(new byte[] {1}));
    }

    private static RunLengthBitPackingHybridEncoder encoder(int width) {
        return new RunLengthBitPackingHybridEncoder(width, 64, 1 << 20, HeapByteBufferAllocator.getInstance());
    }

    private static ByteBuffer withLengths(List<ByteBuffer> values) {
        ByteBuffer all = buffer(Math.toIntExact(values.stream()
                .mapToLong(value -> Integer.BYTES + value.remaining())
                .sum()));
        values.forEach(value -> all.putInt(value.remaining()).put(value));
        return all;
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
