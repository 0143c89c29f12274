package lore.core.table;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.LocalOutputFile;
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
                ParquetProperties.builder().build())) {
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

    private static void writeChunk(ParquetFileWriter file, Type field, Column column, int from, int to)
            throws IOException {
        MessageType alone = new MessageType("table", field);
        ParquetPage page = ParquetPage.of(column, from, to);
        try (ColumnChunkPageWriteStore chunk =
                new ColumnChunkPageWriteStore(ParquetCodecs.COMPRESSOR, alone, new HeapByteBufferAllocator(), 64)) {
            PageWriter pages = chunk.getPageWriter(alone.getColumns().get(0));
            if (page.dictionary() != null) {
                pages.writeDictionaryPage(page.dictionary());
            }
            pages.writePage(
                    page.bytes(),
                    to - from,
                    to - from,
                    Statistics.noopStats(field),
                    Encoding.RLE,
                    Encoding.RLE,
                    page.encoding());
            chunk.flushToFileWriter(file);
        }
    }
}
