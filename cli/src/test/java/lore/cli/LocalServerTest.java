package lore.cli;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import lore.cli.serve.LocalServer;
import lore.core.api.Access;
import lore.core.settings.DownloadSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.storage.Json;
import lore.gis.vector.VectorFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the pages do not show: a run from a DOI, where tiles put things, and what the server refuses. */
class LocalServerTest {
    private static final String RESULTS = "api/v1/dashboard/runs/mice/revisions/published/";
    private static final String REVIEW = "api/v1/dashboard/runs/mice/identifications";
    private static final String RANGES = """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":{"code":"X1","latin":"Aus bus"},
            "geometry":{"type":"Polygon","coordinates":[[[45,10],[135,10],[135,60],[45,60],[45,10]]]}}]}""";

    @TempDir
    static Path folder;

    private static final List<String> LOG = new CopyOnWriteArrayList<>();

    private static DataServer gbif;
    private static LocalServer server;
    private static String files;

    @BeforeAll
    static void runFromADoi() throws Exception {
        gbif = new DataServer();
        gbif.gbif(
                DataServer.KEY,
                DataServer.DOI,
                "gbifID\tspecies\tdecimalLatitude\tdecimalLongitude\n7\tAus vetus\t45\t90\n8\tAus vetus\t45\t90\n9\tAus vetus\t\t\n");
        Settings machine = Settings.DEFAULTS
                .with(RunSettings.OUTPUT_DIR, folder.resolve("runs"))
                .with(RunSettings.RASTER_DIR, folder.resolve("rasters"));
        for (Setting<?> setting : DownloadSettings.GROUP.settings()) {
            machine = setting.label().equals("URL") ? machine.with(setting, gbif.address()) : machine;
        }
        server = new LocalServer(
                0,
                new Access(Optional.of("write"), Optional.of("read"), List.of()),
                machine,
                Map.of("run", LocalPipeline::run),
                LOG::add);
        files = "\"files\":{\"r.geojson\":\""
                + json("api/v1/uploads", RANGES).get("sha256").asText() + "\"}";
        start("mice");
    }

    /** As the form does. */
    private static void start(String run) throws Exception {
        json("api/v1/runs", "{" + files + """
                ,"settings":{"run-tag":"RUN","gbif-doi":"10.15468/dl.abc234","ranges-file":"r.geojson","name-col":"latin",
                "source-taxa":"Aus vetus","dest-taxa":"Aus bus","layers":[],"dpi":"30"}}""".replace("RUN", run));
        awaitSuccess(run);
    }

    private static void awaitSuccess(String run) throws Exception {
        JsonNode latest;
        do {
            Thread.sleep(50);
            latest = json("api/v1/runs/" + run, "").get("latest");
        } while (latest.get("finished").isNull());
        assertThat(latest.get("state").asText()).as(latest.toString()).isEqualTo("succeeded");
    }

    @AfterAll
    static void stop() {
        server.close();
        gbif.close();
    }

    /** With a body, a POST. */
    private static HttpResponse<String> call(String token, String path, String body) throws Exception {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(server.address().resolve(path)).header("Authorization", "Bearer " + token);
        return HttpClient.newHttpClient()
                .send(
                        (body.isEmpty() ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    private static JsonNode json(String path, String body) throws Exception {
        HttpResponse<String> answer = call("write", path, body);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.MAPPER.readTree(answer.body());
    }

    /** In the north-east quarter, y = 512 (1 - ln tan(45° + latitude / 2) / π): 368.4 at 45°, 483.4 at 10° and 297.4 at 60°. */
    @Test
    void tilesAreWebMercatorWithOneDotForAPlace() throws Exception {
        assertThat(json(RESULTS + "points/1/1/0", "")).hasToString("[[256.0,368.5,0,0,0]]");
        assertThat(json(RESULTS + "points/1/0/0", "")).isEmpty();
        assertThat(json(RESULTS + "points/1/1/0?hide-taxa=0", "")).isEmpty();
        assertThat(json(RESULTS + "shapes/1/1/0", "")
                        .at("/ranges/Aus bus/0")
                        .valueStream()
                        .map(JsonNode::asInt)
                        .collect(toSet()))
                .containsOnly(512, 1536, 1934, 1189);
        assertThat(json(RESULTS + "record?id=7", "").get("next").asInt()).isOne();
        assertThat(json(RESULTS + "record?id=9", "").get("latitude").isNull()).isTrue();
    }

    @Test
    void savedReviewsOutlastTheFormUntilTheyAreWithdrawn() throws Exception {
        String run = "api/v1/dashboard/runs/rats/";
        String confirmed = "api/v1/runs/rats/revisions/published/records?method=confirmed";
        start("rats");
        json(
                run + "identifications",
                "{\"identifications\":[{\"id\":\"7\",\"taxon\":\"Aus bus\"},{\"id\":\"8\",\"taxon\":\"Aus bus\"}]}");
        awaitSuccess("rats");
        start("rats");
        assertThat(json(confirmed, "").findValuesAsText("id")).containsExactly("7", "8");

        for (String id : List.of("7", "8")) {
            json(run + "withdrawals", "{\"id\":\"" + id + "\"}");
            awaitSuccess("rats");
            assertThat(json(confirmed, "").findValuesAsText("id")).isEqualTo(id.equals("7") ? List.of("8") : List.of());
        }
        assertThat(json(run + "identifications", "")).isEmpty();
        assertThat(LOG)
                .contains(
                        "POST /" + run + "withdrawals: 200, by an unnamed user with the write token, from 127.0.0.1",
                        "rats (review): succeeded");
    }

    @Test
    void aPreviewFindsTheColumnOfNames() throws Exception {
        assertThat(json(
                        "api/v1/dashboard/previews/ranges",
                        "{" + files + ",\"settings\":{\"ranges-file\":\"r.geojson\"}}"))
                .hasToString("{\"columns\":[\"code\",\"latin\"],\"column\":\"latin\",\"taxa\":[\"Aus bus\"]}");
    }

    @Test
    void refusesAnUploadThatPointsAtOtherFiles() throws Exception {
        String request =
                "{" + files.replace("r.geojson", "r/a.VRT") + ",\"settings\":{\"run-tag\":\"v\",\"raster-dir\":\"r\"}}";
        assertThat(call("write", "api/v1/runs", request).body()).contains("Send the rasters themselves");
    }

    @Test
    void opensAnUploadOnlyAsTheServicesWould() throws Exception {
        String gmt =
                "# @VGMT1.0 @GPOLYGON\n# @Nlatin\n# @Tstring\n# FEATURE_DATA\n>\n# @D\"Aus bus\"\n# @P\n0 0\n1 0\n1 1\n0 0\n";
        String request = "{\"files\":{\"r.gmt\":" + json("api/v1/uploads", gmt).get("sha256")
                + "},\"settings\":{\"ranges-file\":\"r.gmt\"}}";

        try (VectorFile own = VectorFile.open(Files.writeString(folder.resolve("own.gmt"), gmt))) {
            assertThat(own.columns()).containsExactly("latin");
        }
        assertThat(call("write", "api/v1/dashboard/previews/ranges", request).body())
                .contains("r.gmt", "not a vector file of a kind that LORE opens");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            read  | api/v1/dashboard/runs/mice/identifications | {"identifications":[{"id":"7","taxon":"Aus bus"}]} | 403 | may only read
            write | api/v1/dashboard/runs/mice/identifications | {"identifications":[{"id":"7","taxon":"Aus cus"}]} | 400 | one of Aus bus
            write | api/v1/dashboard/runs/mice/identifications | {"identifications":[{"id":"6","taxon":"Aus bus"}]} | 400 | id of a record
            write | api/v1/dashboard/runs/mice/identifications | {"identifications":[null]}                         | 400 | id of a record
            write | api/v1/dashboard/previews/records | {"settings":{"occurrences-file":"runs/mice/occurrences.csv"}} | 400 | no path of its own
            write | api/v1/runs | {"settings":{"run-tag":"a","data-dir":"elsewhere"}} | 400 | server's to choose
            write | api/v1/runs | {"settings":{"run-tag":"a","notify":"a@example.org"}} | 400 | sends no mail
            write | api/v1/runs | [                                                   | 400 | not the JSON
            write | api/v1/runs/mice/retry | {}                                       | 409 | neither failed
            read  | api/v1/runs/%2E%2E     | ''                                       | 400 | cannot name
            read  | api/v1/runs/mice/revisions/1/artifacts/cache%2Flock       | ''    | 404 | has no
            read  | api/v1/dashboard/runs/mice/revisions/1/points/1/2/0       | ''    | 400 | from 0 to 1
            none  | assets/Dashboard.class                                    | ''    | 401 | needs its token
            """)
    void refuses(String token, String path, String body, int status, String reason) throws Exception {
        HttpResponse<String> answer = call(token, path, body);
        assertThat(answer.body()).contains(reason);
        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(json(REVIEW, "")).isEmpty();
    }
}
