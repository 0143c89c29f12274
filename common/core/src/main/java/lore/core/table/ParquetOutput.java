package lore.core.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes a table as Parquet, a column at a time. A missing value becomes a null. */
public final class ParquetOutput {
    private static final int ROWS_IN_GROUP = 100_000;

    private ParquetOutput() {}

    public static void write(Table table, Path file) throws IOException {
        MessageType schema = new MessageType(
                "table",
                table.names().stream()
                        .map(name -> typeOf(name, table.column(name)))
                        .toList());
        try (ParquetFileWriter writer = new ParquetFileWriter(
                new LocalOutputFile(file),
                schema,
                ParquetFileWriter.Mode.OVERWRITE,
                Long.MAX_VALUE,
                0,
                null,
                properties(true))) {
            writer.start();
            for (int from = 0; from < table.size(); from += ROWS_IN_GROUP) {
                int to = Math.min(table.size(), from + ROWS_IN_GROUP);
                writer.startBlock(to - from);
                for (Type field : schema.getFields()) {
                    writeChunk(writer, field, table.column(field.getName()), from, to);
                }
                writer.endBlock();
            }
            writer.end(table.notes());
        }
    }

    private static Type typeOf(String name, Column column) {
        if (column instanceof TextColumn) {
            return Types.optional(PrimitiveTypeName.BINARY)
                    .as(LogicalTypeAnnotation.stringType())
                    .named(name);
        } else if (column instanceof Column.Floats) {
            return Types.optional(PrimitiveTypeName.FLOAT).named(name);
        } else if (column instanceof Column.Doubles) {
            return Types.optional(PrimitiveTypeName.DOUBLE).named(name);
        } else if (column instanceof Column.Ints) {
            return Types.required(PrimitiveTypeName.INT32).named(name);
        } else if (column instanceof Column.Flags) {
            return Types.required(PrimitiveTypeName.BOOLEAN).named(name);
        }
        return Types.optional(PrimitiveTypeName.BINARY).named(name);
    }

    private static ParquetProperties properties(boolean dictionary) {
        return ParquetProperties.builder()
                .withDictionaryEncoding(dictionary)
                .withStatisticsEnabled(false)
                .withSizeStatisticsEnabled(false)
                .build();
    }

    private static void writeChunk(ParquetFileWriter file, Type field, Column column, int from, int to)
            throws IOException {
        MessageType alone = new MessageType("table", field);
        ColumnDescriptor descriptor = alone.getColumns().get(0);
        boolean repeats = column instanceof TextColumn text && text.codeCount() < text.size() / 2;
        try (ColumnChunkPageWriteStore pages = new ColumnChunkPageWriteStore(
                        ParquetCodecs.COMPRESSOR, alone, new HeapByteBufferAllocator(), 64);
                ColumnWriteStore store = properties(repeats).newColumnWriteStore(alone, pages)) {
            IntConsumer cell = cellWriter(column, store.getColumnWriter(descriptor));
            for (int row = from; row < to; row++) {
                cell.accept(row);
                store.endRecord();
            }
            store.flush();
            pages.flushToFileWriter(file);
        }
    }

    private static IntConsumer cellWriter(Column column, ColumnWriter out) {
        if (column instanceof TextColumn text) {
            return nullable(out, text::isEmpty, row -> out.write(binary(text.utf8(row)), 0, 1));
        } else if (column instanceof Column.Floats floats) {
            float[] values = floats.values();
            return nullable(out, row -> Float.isNaN(values[row]), row -> out.write(values[row], 0, 1));
        } else if (column instanceof Column.Doubles doubles) {
            double[] values = doubles.values();
            return nullable(out, row -> Double.isNaN(values[row]), row -> out.write(values[row], 0, 1));
        } else if (column instanceof Column.Ints ints) {
            return row -> out.write(ints.values()[row], 0, 0);
        } else if (column instanceof Column.Flags flags) {
            return row -> out.write(flags.values()[row], 0, 0);
        }
        byte[][] values = ((Column.Blobs) column).values();
        return nullable(
                out, row -> values[row].length == 0, row -> out.write(Binary.fromConstantByteArray(values[row]), 0, 1));
    }

    @SuppressWarnings("ByteBufferBackingArray") // the buffer wraps a whole array
    private static Binary binary(ByteBuffer utf8) {
        return Binary.fromConstantByteArray(utf8.array(), utf8.position(), utf8.remaining());
    }

    private static IntConsumer nullable(ColumnWriter out, IntPredicate missing, IntConsumer write) {
        return row -> {
            if (missing.test(row)) {
                out.writeNull(0, 0);
            } else {
                write.accept(row);
            }
        };
    }
}
