package lore.core.revision;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.storage.Artifact;
import lore.core.storage.RunFolder;
import lore.core.table.CsvOutput;
import lore.core.table.ParquetOutput;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangesTest {
    /** Each record is "id,locality,taxon". */
    private static Table records(String... rows) {
        IntFunction<TextColumn> field =
                i -> TextColumn.of(rows.length, row -> rows[row].split(",", -1)[i]);
        return Table.EMPTY
                .with("locality", field.apply(1))
                .with(RecordColumns.ID, field.apply(0))
                .with(ResultColumns.FINAL_TAXON, field.apply(2))
                .with(ResultColumns.METHOD, TextColumn.of(rows.length, row -> "geo"));
    }

    private static List<String> lines(Changes changes) {
        Table table = changes.table();
        return IntStream.range(0, table.size())
                .mapToObj(row -> Stream.of("change", "record_id", "from_taxon", "to_taxon")
                        .map(name -> table.text(name).text(row))
                        .collect(joining(",")))
                .toList();
    }

    @Test
    void tellsTheFourKindsApart() {
        Changes changes = Changes.between(
                records("1,hill,A", "2,lake,A", "3,moor,B", "4,wood,B"),
                records("5,dune,A", "4,wood,B", "2,lake,B", "1,hill top,A"));

        assertThat(lines(changes)).containsExactly("added,5,,A", "reassigned,2,A,B", "edited,1,A,A", "removed,3,B,");
        assertThat(Changes.describe(2, changes.counts()))
                .isEqualTo("Revision 2: 1 added, 1 removed, 1 reassigned, 1 edited.");
    }

    @Test
    void pairsRepeatedIdentifiersByContent() {
        assertThat(lines(Changes.between(records("1,hill,A", "1,lake,B", "1,lake,B"), records("1,lake,B", "1,hill,A"))))
                .containsExactly("removed,1,B,");
    }

    @Test
    void anEmptyColumnIsNoEdit() {
        Table wider = Table.EMPTY.with("remarks", TextColumn.of("")).with(records("1,hill,A"));

        assertThat(lines(Changes.between(records("1,hill,A"), wider))).isEmpty();
    }

    @Test
    void aFolderKeepsEachDifferentResult(@TempDir Path folder) throws IOException {
        assertThat(revise(folder, records("1,hill,A")).describe()).startsWith("Revision 1: 1 added");
        assertThat(revise(folder, records("1,hill,A")).number()).isEqualTo(1);
        assertThat(revise(folder, records("1,hill,B")).number()).isEqualTo(2);

        assertThat(folder.resolve("changes.csv")).content().endsWith("\nreassigned,1,A,B,geo,geo\n");
        assertThat(folder.resolve("revisions/1/disambiguated.csv")).content().contains("hill,1,A");

        Files.delete(folder.resolve("revisions/2/revision.json"));
        assertThat(revise(folder, records("1,hill,B")).describe()).startsWith("Revision 2: 0 added, 0 removed, 1 rea");
    }

    private static FolderRevision revise(Path folder, Table table) throws IOException {
        try (RunFolder run = RunFolder.open(folder)) {
            Files.deleteIfExists(run.file(Artifact.ASSIGNMENTS));
            ParquetOutput.write(table, run.file(Artifact.ASSIGNMENTS));
            CsvOutput.write(table, run.file(Artifact.DISAMBIGUATED));
            return FolderRevision.record(run);
        }
    }
}
