package lore.core.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import lore.core.Parallel;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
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
        write(table, file, 1);
    }

    /** The bytes are the same for any number of workers. */
    public static void write(Table table, Path file, int workers) throws IOException {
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
                writeGroup(writer, table, schema, from, Math.min(table.size(), from + ROWS_IN_GROUP), workers);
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

    private static void writeGroup(
            ParquetFileWriter file, Table table, MessageType schema, int from, int to, int workers) throws IOException {
        try (ColumnChunkPageWriteStore chunks =
                new ColumnChunkPageWriteStore(ParquetCodecs.COMPRESSOR, schema, new HeapByteBufferAllocator(), 64)) {
            List<ColumnDescriptor> columns = schema.getColumns();
            Parallel.forEachIo(columns.size(), workers, i -> {
                Type field = schema.getType(i);
                ParquetPage page = ParquetPage.of(table.column(field.getName()), from, to);
                PageWriter pages = chunks.getPageWriter(columns.get(i));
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
            });
            file.startBlock(to - from);
            chunks.flushToFileWriter(file);
            file.endBlock();
        }
    }
}
