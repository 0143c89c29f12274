package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.minio.MinioClient;
import io.minio.PutObjectArgs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import lore.cli.Lore;
import lore.core.Text;
import lore.core.storage.Digests;
import lore.core.storage.Folders;
import lore.core.storage.Json;
import lore.platform.objects.Uploads;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubmitTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        Stack.up();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ariolimax-slugs", "lycalopex-foxes", "malus-crabapples"})
    @EnabledIfEnvironmentVariable(named = "LORE_CASES", matches = ".+")
    void givesWhatRunGivesOnRealRecords(String name) throws IOException {
        Path source = Path.of(System.getenv("LORE_CASES"), name);
        JsonNode taxa = Json.read(source.resolve("case.json"), JsonNode.class);
        List<Object> flags = new ArrayList<>(List.of(
                "--occurrences-file",
                source.resolve("occurrences.csv"),
                "--ranges-file",
                source.resolve("ranges.gpkg"),
                "--raster-dir",
                source.resolve("rasters"),
                "--dpi",
                30,
                "--source-taxa"));
        taxa.get("source_taxa").forEach(taxon -> flags.add(taxon.asText()));
        flags.add("--dest-taxa");
        taxa.get("dest_taxa").forEach(taxon -> flags.add(taxon.asText()));

        Lore.succeed("submit", "--server", Stack.api(), "--data-dir", folder.resolve(name), flags);
        Lore.succeed("run", "--data-dir", folder.resolve("local"), flags);

        assertThat(folder.resolve(name + "/disambiguated.csv"))
                .hasSameBinaryContentAs(folder.resolve("local/disambiguated.csv"));
    }

    @Test
    void modelsHabitatAndRichnessAsRunDoes() throws IOException {
        Voles voles = new Voles(folder);
        Object[] flags = {"--habitat", "--habitat-variables", "layer4", "--richness"};
        voles.submit("mapped", flags);
        voles.runLocally("mapped-here", flags);
        for (String file :
                List.of("habitat/scores.csv", "habitat/likeliest.png", "richness/spread.csv", "richness/equal.png")) {
            assertThat(folder.resolve("runs/mapped/" + file))
                    .hasSameBinaryContentAs(folder.resolve("runs/mapped-here/" + file));
        }
    }

    @Test
    void weighsIdentifiedRecordsAndVouchersWithNoMapsAsRunDoes() throws IOException {
        Voles voles = new Voles(folder);
        Path vouchers = Files.writeString(
                folder.resolve("types.csv"), "taxon,lat,lon\nMicrotus alpha,49,9.5\nMicrotus beta,50,12.5\n");
        Object[] flags = {"--no-ranges", "--vouchers", vouchers, "--name-unplaced"};
        voles.rows.add("vague,Microtus vetus,49.5,9.2,130000,");
        voles.submit("evidence", flags);
        voles.assertWhole("evidence", 1, voles.expected(flags));
        assertThat(voles.result("evidence", "disambiguated.csv")).contains("Microtus alpha,region,");

        IntStream.range(0, 8)
                .forEach(i -> voles.rows.add(Text.format("named%d,Microtus beta,%s,10.6,100,", i, 48.25 + 0.25 * i)));
        assertThat(voles.submit("evidence", flags).out())
                .contains("Revision 2: 0 added", "8 records that already bore a new name and 2 vouchers");
        assertThat(voles.result("evidence", "disambiguated.csv"))
                .isEqualTo(voles.expected(flags))
                .doesNotContain("named0");
        assertThat(voles.result("evidence", "changes.csv")).contains("reassigned");
    }

    @Test
    void worksOnlyOnWhatIsNew() throws IOException {
        Voles voles = new Voles(folder);
        voles.submit("growing");
        String first = voles.result("growing", "disambiguated.csv");
        voles.assertWhole("growing", 1, voles.expected());
        assertThat(voles.submit("growing").err()).contains("Nothing has changed since revision 1");

        voles.add(4);
        voles.rows.remove(0);
        assertThat(voles.submit("growing").out()).contains("Revision 2: 4 added, 1 removed, 0 reassigned, 0 edited.");

        JsonNode stages = Json.read(voles.result("growing", "manifest.json"), JsonNode.class)
                .get("stages");
        assertThat(stages.at("/geo/records_processed").asInt()).isEqualTo(4);
        assertThat(stages.at("/features/records_processed").asInt()).isEqualTo(4);
        assertThat(stages.at("/train/skipped").asBoolean()).isTrue();
        assertThat(voles.result("growing", "changes.csv").lines())
                .hasSize(6)
                .last()
                .asString()
                .startsWith("removed,1001,Microtus");
        assertThat(Api.artifact("growing", 1, "disambiguated.csv")).isEqualTo(first);
        assertThat(ids("growing", 1)).hasSize(400).contains("1001").doesNotContain("1401");
        assertThat(ids("growing", 2)).hasSize(403).contains("1401").doesNotContain("1001");
        assertThat(Stack.sql("select count(*) from occurrence o join run r on r.id = o.run_id where tag = 'growing'"))
                .containsExactly("404");

        voles.submit("growing", "--dpi", 40);
        stages = Json.read(voles.result("growing", "manifest.json"), JsonNode.class)
                .get("stages");
        assertThat(stages.at("/predict/skipped").asBoolean()).isTrue();
        assertThat(stages.at("/map/skipped").asBoolean()).isFalse();
    }

    @Test
    void aRevisionThatFailsLateLeavesTheFolderAsItWas() throws IOException {
        Voles voles = new Voles(folder);
        voles.submit("too-wide");
        String first = voles.result("too-wide", "disambiguated.csv");
        List<Path> files = Folders.files(folder.resolve("runs"));
        voles.add(4);

        assertThat(voles.trySubmit("too-wide", "--scale", 5, "--dpi", 600).err())
                .contains("pixels wide");

        assertThat(voles.result("too-wide", "disambiguated.csv")).isEqualTo(first);
        assertThat(Folders.files(folder.resolve("runs"))).isEqualTo(files);
    }

    @Test
    void samplesFromItsOwnCopyOfARasterThatItHasRead() throws Exception {
        Voles voles = new Voles(folder);
        Path raster = folder.resolve("rasters/only here.tif");
        Voles.gdal("gdal_translate", "-mo", "NOTE=" + UUID.randomUUID(), folder.resolve("rasters/layer1.tif"), raster);
        String digest = Digests.of(raster);
        voles.rows.subList(150, Voles.RECORDS).clear(); // too few for the sampling to be shared
        voles.submit("copied", "--retrain", "always");
        Stack.await("the copy", () -> Stack.scratchHolds(digest));

        try (MinioClient objects = Stack.objects()) {
            objects.putObject(PutObjectArgs.builder()
                    .bucket("lore")
                    .object(Uploads.key(digest))
                    .data(new byte[64], 64)
                    .build());
        }
        voles.add(4);
        voles.submit("copied", "--retrain", "always");

        voles.assertWhole("copied", 2, voles.expected());
    }

    private static List<String> ids(String run, int revision) {
        return Api.get("runs/" + run + "/revisions/" + revision + "/records?limit=1000")
                .json()
                .findValuesAsText("id");
    }

    @Test
    void aRetrainedRevisionEqualsARunFromScratch() throws IOException {
        Voles voles = new Voles(folder);
        Random random = new Random(2026);
        for (int revision = 1; revision <= 4; revision++) {
            voles.submit("churning", "--retrain", "always");
            voles.runLocally("churning-here", "--retrain", "always");

            String expected = voles.expected();
            voles.assertWhole("churning", revision, expected);
            assertThat(voles.result("churning-here", "disambiguated.csv")).isEqualTo(expected);
            assertThat(voles.result("churning-here", "changes.csv")).isEqualTo(voles.result("churning", "changes.csv"));

            for (int change = random.nextInt(1, 40); change > 0; change--) {
                int row = random.nextInt(voles.rows.size());
                switch (random.nextInt(5)) {
                    case 0 -> voles.add(1);
                    case 1 -> voles.rows.remove(row);
                    case 2 ->
                        voles.rows.set(
                                row,
                                voles.newRow(
                                        Integer.parseInt(voles.rows.get(row).split(",", -1)[0])));
                    case 3 -> voles.rows.add(voles.rows.get(row));
                    default -> Collections.swap(voles.rows, row, 0);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"screen", "names"})
    void cleansRecordsAsTheCommandDoes(String job) throws IOException {
        Voles voles = new Voles(folder);
        voles.rows.add("9,Microtus cf. vetus,0,0,100,nowhere");
        Path records = Files.writeString(folder.resolve("voles.csv"), voles.table());

        Lore.succeed(
                "submit",
                "--server",
                Stack.api(),
                "--job",
                job,
                "--data-dir",
                folder.resolve(job),
                "--occurrences-file",
                records);
        Lore.succeed(job, "--output-dir", folder.resolve("here"), "--occurrences-file", records);

        assertThat(Folders.files(folder.resolve("here")))
                .filteredOn(file -> file.toString().endsWith(".csv"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(folder.resolve(job).resolve(file.getFileName()))
                        .hasSameBinaryContentAs(file));
    }

    @Test
    void badInputFailsAtOnceInTheWordsOfRun() throws IOException {
        Voles voles = new Voles(folder);
        Files.writeString(
                folder.resolve("ranges.geojson"),
                Files.readString(folder.resolve("ranges.geojson")).replace("sciname", "binomen"));

        Lore refused = voles.trySubmit("misnamed");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).endsWith(voles.runLocally("here").err()).contains("binomen");
        assertThat(Api.get("dead-letters").body()).doesNotContain("misnamed");
        assertThat(voles.submit("misnamed", "--name-col", "binomen").err()).contains("Submitted revision 2");
    }

    @Test
    void takesRastersWithSideFilesAndNoneThatPointElsewhere() throws IOException {
        Voles voles = new Voles(folder);
        Path layer = folder.resolve("rasters/layer1.tif");
        Voles.gdal("gdal_translate", "-of", "EHdr", layer, folder.resolve("rasters/höhe 2.bil"));
        voles.submit("Wühlmäuse 2+2");
        assertThat(voles.result("Wühlmäuse 2+2", "disambiguated.csv")).isEqualTo(voles.expected());

        Voles.gdal("gdal_translate", "-of", "VRT", layer, folder.resolve("rasters/pointer.tif"));
        Lore refused = voles.trySubmit("Wühlmäuse 2+2");

        assertThat(refused.status()).as(refused.err()).isEqualTo(2);
        assertThat(refused.err()).contains("The raster pointer.tif could not be read");
    }
}
