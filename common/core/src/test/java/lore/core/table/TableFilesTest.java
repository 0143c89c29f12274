package lore.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import lore.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableFilesTest {
    @TempDir
    Path folder;

    @Test
    void parquetGivesBackEveryKindOfColumn() throws IOException {
        Table table = Table.EMPTY
                .with("a name, with.dots", TextColumn.of("Müller", "", "=1+1"))
                .with("floats", new float[] {1.5f, Float.NaN, -0.1f})
                .with("doubles", new double[] {Double.NaN, 45.123456789, -93.2})
                .with("ints", new int[] {1, -2, 3})
                .with("flags", new boolean[] {true, false, true})
                .with("blobs", new Column.Blobs(new byte[][] {{1, 2}, {}, {-1}}))
                .withNote("key", "value");
        ParquetOutput.write(table, folder.resolve("t.parquet"));

        Table read = ParquetInput.read(folder.resolve("t.parquet"));

        assertThat(read.names()).isEqualTo(table.names());
        assertThat(read.notes()).isEqualTo(Map.of("key", "value"));
        assertThat(read.text("a name, with.dots").counts()).containsOnlyKeys("Müller", "", "=1+1");
        assertThat(read.floats("floats")).isEqualTo(table.floats("floats"));
        assertThat(read.doubles("doubles")).isEqualTo(table.doubles("doubles"));
        assertThat(read.ints("ints")).containsExactly(1, -2, 3);
        assertThat(read.flags("flags")).containsExactly(true, false, true);
        assertThat(read.blobs("blobs")).isDeepEqualTo(table.blobs("blobs"));
    }

    @Test
    void parquetKeepsRowOrderAcrossRowGroups() throws IOException {
        int size = 250_001;
        Table table = Table.EMPTY
                .with("id", TextColumn.of(size, row -> "r" + row))
                .with("kind", TextColumn.of(size, row -> "k" + row % 7));
        ParquetOutput.write(table, folder.resolve("t.parquet"));

        Table read = ParquetInput.read(folder.resolve("t.parquet"));

        assertThat(read.size()).isEqualTo(size);
        assertThat(Rows.where(
                        size,
                        row -> !read.text("id").text(row).equals("r" + row)
                                || !read.text("kind").text(row).equals("k" + row % 7)))
                .isEmpty();
    }

    @Test
    void aDamagedParquetFileIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("cut.parquet"), "PAR1 and no more of it");

        assertThatThrownBy(() -> ParquetInput.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut.parquet");
    }

    @Test
    void csvQuotesOnlyWhatNeedsIt() throws IOException {
        Path file = folder.resolve("t.csv");
        String wide = "é".repeat(100_000);
        CsvOutput.write(
                Table.EMPTY
                        .with("a,b", TextColumn.of("#1", "say \"x\"", "", "left out"))
                        .with("c", TextColumn.of("#2", "two\nlines", wide, "")),
                new int[] {0, 1, 2},
                file,
                false);
        assertThat(Files.readString(file))
                .isEqualTo("\"a,b\",c\n\"#1\",#2\n\"say \"\"x\"\"\",\"two\nlines\"\n," + wide + "\n");
    }

    @Test
    void csvDisarmsFormulasButNotNumbers() throws IOException {
        Table table = Table.EMPTY.with("=head", TextColumn.of("=1+1", "-93.2", "@x", " +A1", "-1e-5", "-2+3", "a,b"));
        Path file = folder.resolve("t.csv");

        CsvOutput.write(table, file);
        assertThat(Files.readAllLines(file))
                .containsExactly("'=head", "'=1+1", "-93.2", "'@x", "' +A1", "-1e-5", "'-2+3", "\"a,b\"");

        CsvOutput.write(table, file, true);
        assertThat(Files.readAllLines(file)).startsWith("=head", "=1+1");
    }
}
