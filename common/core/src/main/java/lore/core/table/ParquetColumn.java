package lore.core.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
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

    ColumnDescriptor descriptor() {
        return descriptor;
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
        ByteBuffer bytes = ParquetCodecs.bufferOf(page.getBytes());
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
        if (into instanceof Column.Floats floats) {
            FloatBuffer values = bytes.asFloatBuffer();
            int row = 0;
            for (int gap = missing.nextSetBit(0); gap >= 0; row = gap + 1, gap = missing.nextSetBit(row)) {
                values.get(floats.values(), start + row, gap - row);
                floats.values()[start + gap] = Float.NaN;
            }
            values.get(floats.values(), start + row, rows - row);
        } else if (into instanceof Column.Doubles doubles) {
            double[] values = new double[rows - missing.cardinality()];
            bytes.asDoubleBuffer().get(values);
            for (int row = 0, next = 0; row < rows; row++) {
                doubles.values()[start + row] = missing.get(row) ? Double.NaN : values[next++];
            }
        } else if (into instanceof Column.Ints ints) {
            bytes.asIntBuffer().get(ints.values(), start, rows);
        } else if (into instanceof Column.Flags flags) {
            BitSet.valueOf(bytes).stream().forEach(row -> flags.values()[start + row] = true);
        } else if (into instanceof Column.Blobs blobs) {
            IntStream.range(0, rows)
                    .forEach(row -> blobs.values()[start + row] =
                            missing.get(row) ? new byte[0] : ParquetCodecs.next(bytes, bytes.getInt()));
        }
    }

    private void readText(@Nullable DictionaryPage dictionary, ByteBuffer bytes, BitSet missing, int rows)
            throws IOException {
        int[] codes = dictionary == null ? new int[0] : codesOf(dictionary);
        int empty = missing.isEmpty() ? -1 : text.emptyCode();
        if (codes.length + (missing.isEmpty() ? 0 : 1) == 1) {
            text.addCodes(missing.isEmpty() ? codes[0] : empty, rows);
            return;
        }
        int width = bytes.get();
        int[] indices = PackedInts.read(bytes, rows - missing.cardinality(), width);
        for (int row = 0, next = 0; row < rows; row++) {
            text.addCode(missing.get(row) ? empty : codes[indices[next++]]);
        }
    }

    /** A dictionary's entries differ from each other, so only those of later groups are looked up. */
    private int[] codesOf(DictionaryPage dictionary) {
        ByteBuffer entries = ParquetCodecs.bufferOf(dictionary.getBytes());
        int[] codes = new int[Objects.checkIndex(dictionary.getDictionarySize(), entries.remaining() + 1)];
        for (int entry = 0; entry < codes.length; entry++) {
            int length = entries.getInt();
            int from = entries.arrayOffset() + entries.position();
            entries.position(entries.position() + length);
            codes[entry] = start == 0
                    ? text.newCode(entries.array(), from, from + length)
                    : text.codeOf(entries.array(), from, from + length);
        }
        return codes;
    }

    private static BitSet missing(ByteBuffer bytes, int rows) throws IOException {
        ByteBuffer levels = ByteBuffer.wrap(ParquetCodecs.next(bytes, bytes.getInt()));
        BitSet missing = new BitSet();
        if (levels.equals(ParquetCodecs.bufferOf(PackedInts.repeated(0, rows, 1)))) {
            missing.set(0, rows);
        } else if (!levels.equals(ParquetCodecs.bufferOf(PackedInts.repeated(1, rows, 1)))) {
            int[] present = PackedInts.read(levels, rows, 1);
            for (int row = 0; row < rows; row++) {
                if (present[row] == 0) {
                    missing.set(row);
                }
            }
        }
        return missing;
    }

    private IOException foreign() {
        return new IOException("its column " + name() + " is stored in a way that LORE never uses");
    }
}
