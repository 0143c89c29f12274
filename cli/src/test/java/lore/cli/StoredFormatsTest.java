package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import lore.core.input.Numbers;
import lore.core.table.ParquetInput;
import lore.core.table.Table;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What earlier releases stored must open in this one. The samples are never made again. */
class StoredFormatsTest {
    @TempDir
    Path folder;

    private Path unpack(String sample) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("/formats/" + sample))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.createDirectories(folder.resolve(entry.getName()).getParent());
                Files.copy(zip, folder.resolve(entry.getName()));
            }
        }
        return folder.resolve("run");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run-1.zip", "run-2.zip"})
    void aStoredCheckpointGivesTheAnswersThatItGave(String sample) throws IOException {
        Path run = unpack(sample);
        Path again = folder.resolve("again/names.csv");
        Lore.succeed(
                "predict",
                "--features",
                run.resolve("features.parquet"),
                "--checkpoint",
                run.resolve("cache/model/checkpoint.json"),
                "--output",
                again);

        Table then = TableFiles.read(run.resolve("disambiguated.csv"));
        Table now = TableFiles.read(again);
        assertThat(then.text("disambiguation_method").counts()).containsKeys("geo", "ml", "confirmed");
        assertThat(now.names())
                .startsWith(
                        then.names().subList(0, then.names().indexOf("reason")).toArray(String[]::new));
        for (int row = 0; row < then.size(); row++) {
            assertThat(now.text("final_taxon").text(row))
                    .isEqualTo(then.text("final_taxon").text(row));
        }
        assertThat(Numbers.column(now.text("p_Aus_albus")))
                .containsExactly(Numbers.column(then.text("p_Aus_albus")), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run-1.zip", "run-2.zip"})
    void aRunStillWritesEveryReleasedFileAndColumn(String sample) throws IOException {
        Path then = unpack(sample);
        Path now = folder.resolve("now");
        Lore.succeed("run", "--config", then.resolve("run.yaml"), "--data-dir", now);
        try (Stream<Path> files = Files.list(then)) {
            for (Path file : files.toList()) {
                Path again = now.resolve(file.getFileName());
                assertThat(again).exists();
                if (file.toString().endsWith(".csv")) {
                    assertThat(Files.readAllLines(again).get(0))
                            .startsWith(Files.readAllLines(file).get(0));
                } else if (file.toString().endsWith(".parquet")) {
                    assertThat(ParquetInput.read(again).names())
                            .containsSubsequence(ParquetInput.read(file).names());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"run-1.zip", "run-2.zip"})
    void aStoredRunTakesANewRevisionAndKeepsItsFirst(String sample) throws IOException {
        Path run = unpack(sample);
        String first = Files.readString(run.resolve("disambiguated.csv"));
        Files.writeString(folder.resolve("occurrences.csv"), "new,Aus albus,0.5,3,100\n", StandardOpenOption.APPEND);

        assertThat(Lore.succeed("run", "--config", run.resolve("run.yaml")).out())
                .contains("Revision 2: 1 added, 0 removed");
        assertThat(run.resolve("revisions/1/disambiguated.csv")).hasContent(first);
    }
}
