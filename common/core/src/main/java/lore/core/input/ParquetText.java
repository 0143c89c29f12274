package lore.core.input;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import lore.core.Text;
import lore.core.table.Column;
import lore.core.table.ParquetInput;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Reads anyone's Parquet file as text. Lists are joined by semicolons, as in GBIF's text downloads. */
final class ParquetText {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private ParquetText() {}

    static Table read(Path file, InputLimits.Allowance allowance) throws IOException {
        try (ParquetFileReader reader = ParquetInput.open(file)) {
            List<ColumnDescriptor> columns =
                    reader.getFileMetaData().getSchema().getColumns();
            InputLimits.requireColumns(columns.size());
            for (BlockMetaData group : reader.getRowGroups()) {
                // A run of equal cells takes no room in the file, but each cell does in memory.
                allowance.spend(
                        Math.max(group.getTotalByteSize(), Math.multiplyExact(group.getRowCount(), columns.size())));
            }
            List<TextColumn.Builder> cells = Header.builders(columns.size());
            for (PageReadStore group = reader.readNextRowGroup(); group != null; group = reader.readNextRowGroup()) {
                for (int i = 0; i < columns.size(); i++) {
                    readChunk(group, columns.get(i), cells.get(i));
                }
            }
            return Header.table(columns.stream().map(ParquetText::nameOf).toList(), cells);
        } catch (RuntimeException e) {
            throw new IOException("it is a damaged or cut-off Parquet file (" + e.getMessage() + ")", e);
        }
    }

    private static String nameOf(ColumnDescriptor column) {
        return column.getMaxRepetitionLevel() > 0 ? column.getPath()[0] : String.join(".", column.getPath());
    }

    private static void readChunk(PageReadStore group, ColumnDescriptor column, TextColumn.Builder cells) {
        long left = group.getPageReader(column).getTotalValueCount();
        ColumnReader in = new ColumnReaderImpl(column, group.getPageReader(column), new PrimitiveConverter() {}, null);
        for (long row = 0; row < group.getRowCount(); row++) {
            StringJoiner cell = new StringJoiner(";");
            do {
                if (in.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
                    cell.add(text(in, column.getPrimitiveType()));
                }
                in.consume();
            } while (--left > 0 && in.getCurrentRepetitionLevel() > 0);
            cells.add(cell.toString());
        }
    }

    private static String text(ColumnReader in, PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> Boolean.toString(in.getBoolean());
            case FLOAT -> new Column.Floats(new float[] {in.getFloat()}).text(0);
            case DOUBLE -> Double.isNaN(in.getDouble()) ? "" : Text.plain(in.getDouble());
            case INT32 -> whole(in.getInteger(), meaning);
            case INT64 -> whole(in.getLong(), meaning);
            case INT96 -> hiveTime(in.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(in.getBinary(), meaning);
        };
    }

    private static String whole(long value, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(value).toString();
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation time) {
            return Instant.EPOCH
                    .plus(value, ChronoUnit.valueOf(time.getUnit().name()))
                    .toString();
        }
        return meaning instanceof DecimalLogicalTypeAnnotation decimal
                ? BigDecimal.valueOf(value, decimal.getScale()).toString()
                : Long.toString(value);
    }

    private static String hiveTime(ByteBuffer bytes) {
        long nanos = bytes.getLong();
        return Instant.ofEpochSecond((bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos)
                .toString();
    }

    /** Older writers do not mark text as text. What is not text, such as a geometry, is given in hex. */
    private static String bytes(Binary value, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()).toString();
        }
        String text = value.toStringUsingUTF8();
        boolean isText = LogicalTypeAnnotation.stringType().equals(meaning)
                || (text.indexOf('\0') < 0 && text.indexOf('\uFFFD') < 0);
        return isText ? text : HexFormat.of().formatHex(value.getBytes());
    }
}
