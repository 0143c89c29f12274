package lore.core.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lore.core.BadInputException;
import lore.core.Parallel;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;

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
            List<ParquetColumn> columns = new ArrayList<>();
            for (ColumnDescriptor column : reader.getFileMetaData().getSchema().getColumns()) {
                if (wanted.test(column.getPath()[0])) {
                    columns.add(new ParquetColumn(column, size));
                }
            }
            reader.setRequestedSchema(
                    columns.stream().map(ParquetColumn::descriptor).toList());
            for (int group = 0; group < reader.getRowGroups().size() && !columns.isEmpty(); group++) {
                PageReadStore pages = reader.readRowGroup(group);
                Parallel.forEachIo(
                        columns.size(), Parallel.FEW, i -> columns.get(i).read(pages));
            }
            Table table = Table.EMPTY;
            for (ParquetColumn column : columns) {
                table = table.with(column.name(), column.column());
            }
            for (Map.Entry<String, String> note :
                    reader.getFileMetaData().getKeyValueMetaData().entrySet()) {
                table = table.withNote(note.getKey(), note.getValue());
            }
            return table;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    file + " is not a Parquet table that LORE wrote, or it is damaged: " + e.getMessage()
                            + ". Make it again, with --force.",
                    e);
        }
    }

    /** Opens any Parquet file, with no need of Hadoop. */
    public static ParquetFileReader open(Path file) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .usePageChecksumVerification(true)
                .build();
        InputFile named = new LocalInputFile(file) {
            /** The library's messages quote this. */
            @Override
            public String toString() {
                return String.valueOf(file.getFileName());
            }
        };
        return ParquetFileReader.open(named, options);
    }
}
