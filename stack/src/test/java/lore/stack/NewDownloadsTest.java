package lore.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.minio.ListObjectsArgs;
import io.minio.PutObjectArgs;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lore.cli.DataServer;
import lore.cli.Lore;
import lore.core.Text;
import lore.core.storage.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewDownloadsTest {
    private static final GbifStub GBIF = Stack.GBIF;

    private Voles voles;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Stack.up();
        voles = new Voles(folder);
    }

    private static int revisions(String run) {
        return Api.get("runs/" + run + "/revisions").json().size();
    }

    private static void assertAdded(String run, int revision, int records) {
        assertThat(Api.artifact(run, revision, "changes.csv").lines().skip(1))
                .hasSize(records)
                .allMatch(line -> line.startsWith("added,"));
        assertThat(Api.ended(run, revision).at("/stages/0/processed").asInt()).isEqualTo(records);
    }

    @Test
    void theWatcherFollowsAnAccountsDownloadsOfTheRunsTaxa() throws IOException {
        voles.submit("watched");
        Api.call("PUT", "runs/watched/watch", "{\"mode\":\"account\"}").json();

        String slow = GBIF.begin(GbifStub.VOLE);
        GBIF.finish(GBIF.begin("212"), "gbifID,species\n1,Turdus merula\n");
        int listed = GBIF.listings.get();
        Stack.await("the watcher to look", () -> GBIF.listings.get() > listed + 2);
        assertThat(revisions("watched")).isEqualTo(1);
        assertThat(Stack.log("geo")).contains("watched passes over the GBIF download");

        voles.add(3);
        String doi = GBIF.finish(slow, voles.table());

        assertAdded("watched", 2, 3);
        assertThat(Api.ended("watched", 2).get("cause").asText()).isEqualTo("GBIF download " + doi);
        assertThat(Api.artifact("watched", 2, "manifest.json")).contains(doi);
        assertThat(revisions("watched")).isEqualTo(2);
        assertThat(Api.call("DELETE", "runs/watched/watch", "").status()).isEqualTo(204);
    }

    @Test
    void theWatcherAsksForDownloadsOnASchedule() throws IOException {
        voles.submit("scheduled");
        voles.add(2);
        String key = GBIF.begin(GbifStub.VOLE);
        GBIF.replies.addAll(List.of("420", key));

        Api.call("PUT", "runs/scheduled/watch", "{\"mode\":\"schedule\",\"hours\":24}")
                .json();
        Stack.await("a request after the refused one", () -> GBIF.requests.size() == 2);
        GBIF.finish(key, voles.table());

        assertAdded("scheduled", 2, 2);
        assertThat(GBIF.requests)
                .hasSize(2)
                .allMatch(request -> request.contains(GbifStub.VOLE) && request.contains(GbifStub.NEW_VOLE));
        assertThat(Stack.log("geo")).contains("GBIF does not know Microtus beta");

        // A day later GBIF answers with the same key.
        Stack.sql("update watch set requested_at = requested_at - interval '25 hours'");
        Stack.await(
                "the repeated key to be dealt with",
                () -> GBIF.requests.size() == 3
                        && Stack.sql(
                                                "select 1 from watch where pending is null and requested_at > now() - interval '1 hour'")
                                        .size()
                                == 1);
        assertThat(Stack.events("gbif.download.available"))
                .filteredOn(event -> event.contains("\"scheduled\""))
                .hasSize(1);
        Api.call("DELETE", "runs/scheduled/watch", "");
    }

    @Test
    void oneDownloadMakesOneRevisionHoweverItIsNamed() throws IOException {
        String first = GBIF.begin(GbifStub.VOLE);
        String firstDoi = GBIF.finish(first, voles.table());
        Lore.succeed("submit", "--server", Stack.api(), voles.flagsWithoutRecords("announced"), "--gbif-doi", first);
        assertThat(Api.call("POST", "runs/announced/downloads", "{\"download\":\"https://doi.org/" + firstDoi + "\"}")
                        .json()
                        .get("created")
                        .asBoolean())
                .isFalse();

        voles.add(5);
        String second = GBIF.begin(GbifStub.VOLE);
        String secondDoi = GBIF.finish(second, voles.table());
        Stack.send(
                "gbif.download.available",
                "announced",
                event(second),
                event(secondDoi),
                event(first),
                event("not a download"));

        assertAdded("announced", 2, 5);
        Stack.await(
                "the last event to be read",
                () -> Api.get("dead-letters").body().contains("not a download"));
        assertThat(revisions("announced")).isEqualTo(2);
    }

    @Test
    void theServerDownloadsRangesAndRastersOnceForAllRevisions() throws IOException {
        Path ranges = voles.folder.resolve("MDD_Rodentia.gpkg");
        Voles.gdal("ogr2ogr", ranges, voles.folder.resolve("ranges.geojson"));
        Stack.SOURCES.zenodo(
                6_644_197,
                Map.of("MDD_Rodentia.zip", DataServer.zip(Map.of("MDD_Rodentia.gpkg", Files.readAllBytes(ranges)))));
        for (int n = 1; n <= 12; n++) {
            byte[] layer = Files.readAllBytes(voles.folder.resolve("rasters/layer" + (1 + n % 4) + ".tif"));
            Stack.SOURCES.route("/consensus_full_class_" + n + ".tif", DataServer.file(layer));
        }
        String doi = GBIF.finish(GBIF.begin(GbifStub.VOLE), voles.table());

        Lore.succeed(
                "submit",
                "--server",
                Stack.api(),
                voles.flagsWithoutFiles("bare"),
                "--gbif-doi",
                doi,
                "--layers",
                "landcover");

        JsonNode counts =
                Json.read(voles.result("bare", "manifest.json"), JsonNode.class).get("counts");
        assertThat(counts.get("rasters").asInt()).isEqualTo(12);
        assertThat(counts.get("records").asInt()).isEqualTo(Voles.RECORDS);

        Stack.SOURCES.requests.clear();
        voles.add(1);
        Api.call(
                        "POST",
                        "runs/bare/downloads",
                        Json.write(Map.of("download", GBIF.finish(GBIF.begin(GbifStub.VOLE), voles.table()))))
                .json();

        assertAdded("bare", 2, 1);
        assertThat(Stack.SOURCES.requests).isEmpty();
    }

    private static String event(String download) {
        return Text.format("""
                {"specversion":"1.0","id":"1","source":"/museum","type":"gbif.download.available",
                "data":{"run":"announced","download":"%s"}}""", download);
    }

    @Test
    void aFileMayComeByTheInboxOrTheApi() throws Exception {
        voles.submit("dropped");
        voles.add(6);
        byte[] table = voles.table().getBytes(UTF_8);
        for (String key : List.of("inbox/dropped/june.csv", "inbox/nobody/june.csv")) {
            Stack.objects()
                    .putObject(PutObjectArgs.builder()
                            .bucket("lore")
                            .object(key)
                            .data(table, table.length)
                            .build());
        }
        assertAdded("dropped", 2, 6);
        Stack.await(
                "the stray file to be set aside",
                () -> Stack.objects()
                        .listObjects(ListObjectsArgs.builder()
                                .bucket("lore")
                                .prefix("refused/nobody/")
                                .recursive(true)
                                .build())
                        .iterator()
                        .hasNext());

        Function<String, Api> add = text -> Api.call(
                "POST",
                "runs/dropped/downloads",
                Json.write(Map.of(
                        "name",
                        "july.csv",
                        "sha256",
                        Api.upload(HttpRequest.BodyPublishers.ofString(text))
                                .json()
                                .get("sha256")
                                .asText())));
        assertThat(add.apply(voles.table()).status()).isEqualTo(200);
        voles.add(1);
        assertThat(add.apply(voles.table()).status()).isEqualTo(201);
        assertAdded("dropped", 3, 1);
    }
}
