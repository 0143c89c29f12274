package lore.core.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.jspecify.annotations.Nullable;

/** Gathers a column from the pages that {@link ParquetPage} encodes, one for each group of rows. */
final class ParquetColumn {
    private final ColumnDescriptor descriptor;
    private final TextColumn.Builder text = new TextColumn.Builder();
    private final @Nullable Column column;
    private int start;

    ParquetColumn(ColumnDescriptor descriptor, int size) throws IOException {
        this.descriptor = descriptor;
        this.column = switch (descriptor.getPrimitiveType().getPrimitiveTypeName()) {
            case FLOAT -> new Column.Floats(new float[size]);
            case DOUBLE -> new Column.Doubles(new double[size]);
            case INT32 -> new Column.Ints(new int[size]);
            case BOOLEAN -> new Column.Flags(new boolean[size]);
            case BINARY ->
                LogicalTypeAnnotation.stringType()
                                .equals(descriptor.getPrimitiveType().getLogicalTypeAnnotation())
                        ? null
                        : new Column.Blobs(new byte[size][]);
            default -> throw foreign();
        };
    }

    String name() {
        return descriptor.getPath()[0];
    }

    Column column() {
        return column != null ? column : text.build();
    }

    void read(PageReadStore group) throws IOException {
        PageReader pages = group.getPageReader(descriptor);
        DictionaryPage dictionary = pages.readDictionaryPage();
        int rows = Math.toIntExact(group.getRowCount());
        if (!(pages.readPage() instanceof DataPageV1 page) || page.getValueCount() != rows) {
            throw foreign();
        }
        ByteBuffer bytes = buffer(page.getBytes());
        BitSet missing = descriptor.getMaxDefinitionLevel() == 0 ? new BitSet() : missing(bytes, rows);
        if (column == null && (page.getValueEncoding() == Encoding.RLE_DICTIONARY || missing.cardinality() == rows)) {
            readText(dictionary, bytes, missing, rows);
        } else if (column != null && page.getValueEncoding() == Encoding.PLAIN) {
            readPlain(column, bytes, missing, rows);
        } else {
            throw foreign();
        }
        start += rows;
    }

    private void readPlain(Column into, ByteBuffer bytes, BitSet missing, int rows) {
        if (into instanceof Column.Floats floats && missing.isEmpty()) {
            bytes.asFloatBuffer().get(floats.values(), start, rows);
        } else if (into instanceof Column.Floats floats) {
            for (int row = 0; row < rows; row++) {
                floats.values()[start + row] = missing.get(row) ? Float.NaN : bytes.getFloat();
            }
        } else if (into instanceof Column.Doubles doubles) {
            IntStream.range(0, rows)
                    .forEach(row -> doubles.values()[start + row] = missing.get(row) ? Double.NaN : bytes.getDouble());
        } else if (into instanceof Column.Ints ints) {
            bytes.asIntBuffer().get(ints.values(), start, rows);
        } else if (into instanceof Column.Flags flags) {
            BitSet.valueOf(bytes).stream().forEach(row -> flags.values()[start + row] = true);
        } else if (into instanceof Column.Blobs blobs) {
            IntStream.range(0, rows)
                    .forEach(row ->
                            blobs.values()[start + row] = missing.get(row) ? new byte[0] : next(bytes, bytes.getInt()));
        }
    }

    private void readText(@Nullable DictionaryPage dictionary, ByteBuffer bytes, BitSet missing, int rows)
            throws IOException {
        ByteBuffer entries = buffer(dictionary == null ? BytesInput.empty() : dictionary.getBytes());
        int[] codes = new int[dictionary == null ? 0 : dictionary.getDictionarySize()];
        Arrays.setAll(codes, entry -> text.codeOf(next(entries, entries.getInt())));
        int empty = missing.isEmpty() ? -1 : text.codeOf(new byte[0]);
        int width = bytes.hasRemaining() ? bytes.get() : 1;
        var indices =
                new RunLengthBitPackingHybridDecoder(width, new ByteArrayInputStream(next(bytes, bytes.remaining())));
        for (int row = 0; row < rows; row++) {
            text.addCode(missing.get(row) ? empty : codes[indices.readInt()]);
        }
    }

    private static BitSet missing(ByteBuffer bytes, int rows) throws IOException {
        byte[] levels = next(bytes, bytes.getInt());
        BitSet missing = new BitSet();
        if (!Arrays.equals(levels, ParquetCodecs.bytesOf(ParquetPage.allPresent(rows)))) {
            var decoder = new RunLengthBitPackingHybridDecoder(1, new ByteArrayInputStream(levels));
            for (int row = 0; row < rows; row++) {
                if (decoder.readInt() == 0) {
                    missing.set(row);
                }
            }
        }
        return missing;
    }

    private static byte[] next(ByteBuffer bytes, int length) {
        byte[] value = new byte[Objects.checkIndex(length, bytes.remaining() + 1)];
        bytes.get(value);
        return value;
    }

    private static ByteBuffer buffer(BytesInput bytes) throws IOException {
        return ByteBuffer.wrap(ParquetCodecs.bytesOf(bytes)).order(ByteOrder.LITTLE_ENDIAN);
    }

    private IOException foreign() {
        return new IOException("its column " + name() + " is stored in a way that LORE never uses");
    }
}
