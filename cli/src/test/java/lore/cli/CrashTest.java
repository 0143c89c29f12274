package lore.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command in a process of its own, stopped or starved from outside. */
class CrashTest {
    private static final Object[] QUICK = {"--model", "range-rule", "neighbours", "regression"};

    @TempDir
    Path folder;

    private static Process start(String shellFirst, Object[] arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "bash",
                "-c",
                shellFirst + " exec \"$@\"",
                "-",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.awt.headless=true",
                "-Djava.library.path=" + System.getProperty("java.library.path"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(Lore.words(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Each process is killed as soon as a draft of the next stage's output appears. */
    @Test
    void aRunKilledInEveryStageStillEndsTheSame() throws Exception {
        EquatorStudy study = new EquatorStudy(folder).scatter(3000, 1);
        String expected = study.run("undisturbed", QUICK).text("disambiguated.csv");
        Path run = folder.resolve("killed");

        for (String output : List.of(
                "geo_disambiguated.parquet",
                "features.parquet",
                "feature_stats.csv",
                "checkpoint.json",
                "assignments.parquet",
                "map.png",
                "report.html")) {
            Process process = start("", study.command("killed", QUICK));
            while (process.isAlive() && !holds(run, output)) {
                Thread.sleep(2);
            }
            process.destroyForcibly().waitFor();
            assertThat(holds(run, output)).as(output).isTrue();
        }

        assertThat(study.run("killed", QUICK).text("disambiguated.csv")).isEqualTo(expected);
        try (Stream<Path> files = Files.walk(run)) {
            assertThat(files.map(file -> file.getFileName().toString())).noneMatch(name -> name.startsWith("."));
        }
    }

    private static boolean holds(Path run, String name) {
        try (Stream<Path> files = Files.walk(run)) {
            return files.anyMatch(file -> file.getFileName().toString().contains(name));
        } catch (IOException | UncheckedIOException e) {
            return false; // a file went away under the walk
        }
    }

    @Test
    void inputPastALimitIsRefusedInLittleMemoryAndTime() throws Exception {
        EquatorStudy study = new EquatorStudy(folder).scatter(10, 1);
        Path bomb = folder.resolve("bomb.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
            out.write("species,lat,lon,note\n".getBytes(UTF_8));
            byte[] row = ("Aus albus,0.5,1," + "x".repeat(100_000) + "\n").getBytes(UTF_8);
            for (int i = 0; i < 3000; i++) {
                out.write(row);
            }
        }
        Path wide = study.write(
                "wide.csv",
                IntStream.range(0, 100_000).mapToObj(i -> "c" + i).collect(joining(",")) + "\n" + "1,".repeat(99_999)
                        + "1\n");
        Path intricate = folder.resolve("intricate.shp");
        assertThat(new ProcessBuilder(
                                "ogr2ogr",
                                "-segmentize",
                                "4e-7",
                                "-limit",
                                "1",
                                intricate.toString(),
                                study.ranges().toString())
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();

        assertThat(refusalUnderCaps(study, bomb, study.ranges())).contains("bomb.csv.gz", "the limit is 200 times");
        assertThat(refusalUnderCaps(study, wide, study.ranges())).contains("wide.csv", "the limit is 5,000");
        assertThat(refusalUnderCaps(study, study.occurrences(), intricate))
                .contains("intricate.shp", "20,000,000 vertices");
    }

    private static String refusalUnderCaps(EquatorStudy study, Path records, Path ranges) throws Exception {
        Process process = start("ulimit -t 30; JAVA_TOOL_OPTIONS=-Xmx256m", new Object[] {
            "geo",
            "--occurrences",
            records,
            "--ranges-file",
            ranges,
            "--source-taxa",
            "Aus",
            "--dest-taxa",
            "Aus",
            "--output",
            study.folder.resolve("out.parquet")
        });
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isEqualTo(2);
        return said;
    }

    /** A limit on file size fails a write part way, as a full disk does, and needs no privilege. */
    @Test
    void aWriteThatFailsLeavesTheEarlierResultWhole() throws Exception {
        EquatorStudy study = new EquatorStudy(folder).scatter(300, 1);
        String earlier = study.runByRule().text("disambiguated.csv");
        study.scatter(12_000, 2);

        Process process = start("ulimit -f 1000;", study.command("run", "--model", "range-rule"));
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(said).isEqualTo(1);
        assertThat(said).contains("could not read or write a file").doesNotContain("\tat ");
        assertThat(folder.resolve("run/disambiguated.csv")).hasContent(earlier);
        assertThat(study.runByRule().table().size()).isEqualTo(12_300);
    }
}
