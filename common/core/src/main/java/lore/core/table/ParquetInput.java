package lore.core.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import lore.core.BadInputException;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;

/** Reads back the tables that {@link ParquetOutput} writes. */
public final class ParquetInput {
    private ParquetInput() {}

    public static Table read(Path file) {
        return read(file, name -> true);
    }

    public static Table read(Path file, Predicate<String> wanted) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + " does not exist.");
        }
        try (ParquetFileReader reader = open(file)) {
            int size = Math.toIntExact(reader.getRecordCount());
            Map<ColumnDescriptor, Cells> columns = new LinkedHashMap<>();
            for (ColumnDescriptor column : reader.getFileMetaData().getSchema().getColumns()) {
                if (wanted.test(column.getPath()[0])) {
                    columns.put(column, cellsOf(column, size));
                }
            }
            int start = 0;
            for (PageReadStore group = reader.readNextRowGroup(); group != null; group = reader.readNextRowGroup()) {
                for (Map.Entry<ColumnDescriptor, Cells> column : columns.entrySet()) {
                    readChunk(group, column.getKey(), column.getValue(), start);
                }
                start += (int) group.getRowCount();
            }
            Table table = Table.EMPTY;
            for (Map.Entry<ColumnDescriptor, Cells> column : columns.entrySet()) {
                table = table.with(
                        column.getKey().getPath()[0], column.getValue().column.get());
            }
            for (Map.Entry<String, String> note :
                    reader.getFileMetaData().getKeyValueMetaData().entrySet()) {
                table = table.withNote(note.getKey(), note.getValue());
            }
            return table;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    file + " is not a Parquet table that LORE wrote, or it is damaged: " + e.getMessage(), e);
        }
    }

    /** Opens any Parquet file, with no need of Hadoop. */
    public static ParquetFileReader open(Path file) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .usePageChecksumVerification(true)
                .build();
        return ParquetFileReader.open(new LocalInputFile(file), options);
    }

    private interface CellReader {
        void read(ColumnReader in, int row, boolean present);
    }

    private record Cells(CellReader reader, Supplier<Column> column) {}

    private static void readChunk(PageReadStore group, ColumnDescriptor column, Cells cells, int start) {
        ColumnReader in = new ColumnReaderImpl(column, group.getPageReader(column), new PrimitiveConverter() {}, null);
        int end = start + (int) group.getRowCount();
        for (int row = start; row < end; row++) {
            cells.reader.read(in, row, in.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel());
            in.consume();
        }
    }

    private static Cells cellsOf(ColumnDescriptor column, int size) throws IOException {
        switch (column.getPrimitiveType().getPrimitiveTypeName()) {
            case FLOAT -> {
                float[] values = new float[size];
                return new Cells(
                        (in, row, present) -> values[row] = present ? in.getFloat() : Float.NaN,
                        () -> new Column.Floats(values));
            }
            case DOUBLE -> {
                double[] values = new double[size];
                return new Cells(
                        (in, row, present) -> values[row] = present ? in.getDouble() : Double.NaN,
                        () -> new Column.Doubles(values));
            }
            case INT32 -> {
                int[] values = new int[size];
                return new Cells(
                        (in, row, present) -> values[row] = present ? in.getInteger() : 0,
                        () -> new Column.Ints(values));
            }
            case BOOLEAN -> {
                boolean[] values = new boolean[size];
                return new Cells(
                        (in, row, present) -> values[row] = present && in.getBoolean(), () -> new Column.Flags(values));
            }
            case BINARY -> {
                return LogicalTypeAnnotation.stringType()
                                .equals(column.getPrimitiveType().getLogicalTypeAnnotation())
                        ? textCells()
                        : blobCells(size);
            }
            default ->
                throw new IOException("its column " + column.getPath()[0] + " has a type that LORE never writes");
        }
    }

    private static Cells textCells() {
        TextColumn.Builder text = new TextColumn.Builder();
        return new Cells(
                (in, row, present) -> {
                    byte[] utf8 = present ? in.getBinary().getBytesUnsafe() : new byte[0];
                    text.add(utf8, 0, utf8.length);
                },
                text::build);
    }

    private static Cells blobCells(int size) {
        byte[][] values = new byte[size][];
        return new Cells(
                (in, row, present) -> values[row] = present ? in.getBinary().getBytes() : new byte[0],
                () -> new Column.Blobs(values));
    }
}
