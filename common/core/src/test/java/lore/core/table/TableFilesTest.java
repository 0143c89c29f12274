package lore.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.input.ReadOptions;
import lore.core.input.TableReader;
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

    /** Two groups of rows. Some columns hold one value or none in one group, and more in the other. */
    private static Table patchy() {
        int size = 100_021;
        return Table.EMPTY
                .with("constant", TextColumn.constant("same", size))
                .with("empty", TextColumn.constant("", size))
                .with("late", TextColumn.of(size, row -> row > 100_003 ? "x" + row % 3 : ""))
                .with("early", TextColumn.of(size, row -> row < 100_000 ? "y" + row % 300 : ""))
                .with("two halves", TextColumn.of(size, row -> row < 100_000 ? "first" : "second"))
                .with("now and then", TextColumn.of(size, row -> row % 11 == 0 ? "é" : ""))
                .with(
                        "floats",
                        Column.Floats.of(
                                size,
                                row -> row % 1000 < 2 || row % 20 == 19 || row == size - 1 ? Double.NaN : row / 4.0))
                .with("no floats", Column.Floats.of(size, row -> Double.NaN))
                .with(
                        "doubles",
                        IntStream.range(0, size)
                                .mapToDouble(row -> row % 7 == 0 ? Double.NaN : -row / 8.0)
                                .toArray());
    }

    private static List<String> cells(Table table, String column) {
        return IntStream.range(0, table.size())
                .mapToObj(table.column(column)::text)
                .toList();
    }

    @Test
    void parquetKeepsGapsAndConstantsForUsAndForTheLibrarysReader() throws IOException {
        Table table = patchy();
        Path file = folder.resolve("t.parquet");

        ParquetOutput.write(table, file, 3);

        Table ours = ParquetInput.read(file);
        Table theirs = TableReader.read(file, ReadOptions.DETECT, null).table();
        for (String name : table.names()) {
            assertThat(cells(ours, name).equals(cells(table, name))).as(name).isTrue();
            assertThat(cells(theirs, name).equals(cells(table, name)))
                    .as(name + ", by the library")
                    .isTrue();
        }
        assertThat(ours.text("late").codeCount()).as("each text has one code").isEqualTo(4);
        assertThat(ParquetInput.read(file, "early"::equals).names()).containsExactly("early");
        ParquetOutput.write(ours, folder.resolve("again.parquet"));
        assertThat(folder.resolve("again.parquet")).hasSameBinaryContentAs(file);
    }

    @Test
    void csvTreatsRepeatedAndConstantCellsAsAnyOther() throws IOException {
        Table table = Table.EMPTY
                .with("a", TextColumn.constant("#1", 2))
                .with("b", TextColumn.constant("#2", 2))
                .with("c", TextColumn.constant("=x,y", 2))
                .with("d", TextColumn.constant("", 2))
                .with("e", TextColumn.of("@z", "@z", "w").select(new int[] {0, 1}))
                .with("f", TextColumn.of("p,q", "p,q", "w").select(new int[] {0, 1}))
                .with("g", new float[] {100, 1e-5f})
                .with("h", new double[] {-0.0, 2.5e10})
                .with("i", TextColumn.constant("", 2));
        Path file = folder.resolve("t.csv");

        CsvOutput.write(table, file);

        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "a,b,c,d,e,f,g,h,i",
                        "\"#1\",#2,\"'=x,y\",,'@z,\"p,q\",100,0,",
                        "\"#1\",#2,\"'=x,y\",,'@z,\"p,q\",0.00001,25000000000,");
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
