package lore.gis.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lore.core.input.Numbers;
import lore.core.table.Column;
import lore.core.table.ParquetInput;
import lore.core.table.ParquetOutput;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LORE encodes Parquet pages itself, so the library's own reader must agree on what they hold. */
class ParquetRoundTripTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 9, 1000, 100_001})
    void randomTablesReadBackAlike(int size, @TempDir Path folder) throws IOException {
        Random random = new Random(size);
        boolean[] flags = new boolean[size];
        IntStream.range(0, size).forEach(row -> flags[row] = random.nextBoolean());
        Table text = Table.EMPTY
                .with("distinct", TextColumn.of(size, row -> "é" + row))
                .with("few", TextColumn.of(size, row -> List.of("", "a", "🐭").get(random.nextInt(3))))
                .with("one", TextColumn.of(size, row -> "same"))
                .with("none", TextColumn.of(size, row -> ""))
                .with("ints", random.ints(size).toArray());
        Table numbers = Table.EMPTY
                .with("whole", Column.Floats.of(size, row -> random.nextInt(1000) / 8.0))
                .with(
                        "gappy",
                        Column.Floats.of(size, row -> random.nextInt(9) == 0 ? Double.NaN : random.nextInt(1000) / 8.0))
                .with(
                        "doubles",
                        random.doubles(size)
                                .map(value -> value < 0.3 ? Double.NaN : value)
                                .toArray());
        Table table = text.with(numbers)
                .with("flags", flags)
                .with(
                        "blobs",
                        new Column.Blobs(IntStream.range(0, size)
                                .mapToObj(row -> new byte[row % 3])
                                .toArray(byte[][]::new)));
        Path file = folder.resolve("table.parquet");
        ParquetOutput.write(table.withNote("key", "value"), file);

        Table ours = ParquetInput.read(file);
        assertThat(ours.notes()).containsEntry("key", "value");
        table.names().forEach(name -> assertThat(cells(ours, name)).as(name).isEqualTo(cells(table, name)));
        if (size > 0) {
            Table theirs = TableFiles.read(file);
            text.names()
                    .forEach(name -> assertThat(cells(theirs, name)).as(name).isEqualTo(cells(table, name)));
            numbers.names()
                    .forEach(name -> assertThat(Numbers.column(theirs.text(name)))
                            .as(name)
                            .isEqualTo(Numbers.column(table.text(name))));
            assertThat(String.join(",", cells(theirs, "flags")))
                    .isEqualToIgnoringCase(String.join(",", cells(table, "flags")));
        }
    }

    private static List<String> cells(Table table, String name) {
        return IntStream.range(0, table.size())
                .mapToObj(table.column(name)::text)
                .toList();
    }
}
