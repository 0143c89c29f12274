package lore.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.minio.ListObjectsArgs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import lore.core.storage.Digests;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.tables.TableFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiTest {
    private static final String RECORDS = "runs/read-me/revisions/published/records?";

    @TempDir
    static Path folder;

    private static Voles voles;

    @BeforeAll
    static void start() throws IOException {
        Stack.up();
        voles = new Voles(folder);
        voles.submit("read-me");
    }

    @Test
    void everyRouteButHealthNeedsAToken() {
        JsonNode paths = Api.get("openapi?format=json").json().get("paths");
        assertThat(paths.size()).isGreaterThan(12);
        paths.properties()
                .forEach(route -> route.getValue().fieldNames().forEachRemaining(verb -> {
                    String method = verb.toUpperCase(Locale.ROOT);
                    String path = route.getKey().replace("{run}", "read-me").replaceAll("\\{\\w+}", "1");
                    Function<String, Api> with =
                            token -> Api.call(token, method, path, "application/json", BodyPublishers.noBody());
                    if (path.startsWith("/api/")) {
                        with.apply("").problem(401);
                        with.apply("token-that-may").problem(401);
                    }
                    if (method.equals("GET")) {
                        assertThat(with.apply(Stack.READ_TOKEN).status())
                                .as(path)
                                .isIn(200, 400, 404);
                    } else {
                        with.apply(Stack.READ_TOKEN).problem(403);
                    }
                }));
        Function<String, Api> bare = path -> Api.call("", "GET", path, "text/plain", BodyPublishers.noBody());
        bare.apply("/api/v1/openapi").problem(401);
        bare.apply("/q/health/../../api/v1/runs").problem(401);
        assertThat(bare.apply("/q/health").status()).isEqualTo(200);
    }

    @Test
    void pagesThroughRecordsByBoxTaxonAndMethod() {
        List<String> found = new ArrayList<>();
        for (String after = "0"; !after.equals("null"); ) {
            JsonNode page = Api.get(RECORDS + "bbox=9,48,10.5,49.5&limit=7&after=" + after)
                    .json();
            found.addAll(page.findValuesAsText("id"));
            after = page.get("next").asText();
        }
        assertThat(found)
                .hasSizeGreaterThan(30)
                .isEqualTo(idsWhere((latitude, longitude) -> latitude <= 49.5 && longitude <= 10.5));

        assertThat(Api.get(RECORDS + "limit=999&bbox=12,-90,-170,90&taxon=Microtus%20beta&method=geo")
                        .json()
                        .findValuesAsText("id"))
                .isEqualTo(idsWhere((latitude, longitude) -> longitude >= 12));
        assertThat(Api.get(RECORDS + "bbox=12,-90,180,90&taxon=Microtus%20alpha")
                        .json()
                        .get("records"))
                .isEmpty();
        assertThat(Api.get(RECORDS + "bbox=12,-90,180,90&method=ml").json().get("records"))
                .isEmpty();
        assertThat(Api.get(RECORDS + "taxon=x'%20or%20'1'='1").json().get("records"))
                .isEmpty();
        assertThat(Api.get(RECORDS + "limit=1")
                        .json()
                        .at("/records/0/attributes/locality")
                        .asText())
                .endsWith(", tab\t and \\ too");
        assertThat(Api.get("runs/read-me/revisions/1/ranges").json().findValuesAsText("taxon"))
                .containsExactly("Microtus alpha", "Microtus beta");
    }

    private static List<String> idsWhere(java.util.function.BiPredicate<Double, Double> place) {
        return voles.rows.stream()
                .map(row -> row.split(",", -1))
                .filter(cells -> place.test(Double.parseDouble(cells[2]), Double.parseDouble(cells[3])))
                .map(cells -> cells[0])
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "limit=10001",
                "limit=0",
                "limit=x",
                "bbox=1,2,3",
                "bbox=0,50,1,40",
                "bbox=NaN,0,1,1",
                "method=guess",
                "after=-1"
            })
    void refusesAWrongQuery(String query) {
        assertThat(Api.get(RECORDS + query).problem(400)).startsWith(query.split("=", -1)[0] + " must be");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"settings":{"run-tag":"../up"}}                                | --run-tag must start with
            {"settings":{"run-tag":"a","ranges-file":"FOLDER/ranges.geojson"}} | reads no path of its own
            {"settings":{"run-tag":"a","data-dir":"FOLDER"}}                | --data-dir is the server's to choose
            {"settings":{"run-tag":"a","sed":1}}                            | Did you mean seed?
            {"settings":{"run-tag":null}}                                   | needs a value
            {"settings":{"run-tag":"a"},"files":{"../x.csv":"SHA"}}         | cannot name a file
            {"settings":{"run-tag":"a"},"files":{"/x.csv":"SHA"}}           | cannot name a file
            {"settings":{"run-tag":"a"},"files":{"x\\r\\ny.csv":"SHA"}}     | cannot name a file
            {"settings":{"run-tag":"a"},"files":{"x.csv":"../x"}}           | needs the sha256
            {"settings":{"run-tag":"a","ranges-file":"x"},"files":{"x":"SHA"}} | has not been uploaded
            {"setings":{}}                                                  | Unrecognized field "setings"
            {"job":"dance"}                                                 | The job must be one of
            {                                                               | not the JSON
            """)
    void refusesAWrongRun(String request, String reason) {
        String json = request.replace("FOLDER", folder.toString()).replace("SHA", "0".repeat(64));

        assertThat(Api.call("POST", "runs", json).problem(400)).contains(reason);
        Api.get("runs/a").problem(404);
    }

    @Test
    void servesOnlyARevisionsOwnFiles() {
        Api.get("runs/read-me/revisions/1/artifacts/..%2F..%2Fuploads").problem(404);
        Api.get("runs/read-me/revisions/2/artifacts/disambiguated.csv").problem(404);
        Api.get("runs/read-me'%3B%20--%00").problem(404);
    }

    @Test
    void theRoutesOfTheFirstReleaseRemain() {
        assertThat(Api.contract().routes())
                .containsAll(
                        """
        GET /dead-letters
        POST /dead-letters/{id}/replay
        GET /runs
        POST /runs
        GET /runs/{run}
        DELETE /runs/{run}
        POST /runs/{run}/cancel
        POST /runs/{run}/downloads
        POST /runs/{run}/retry
        GET /runs/{run}/revisions
        GET /runs/{run}/revisions/{revision}
        GET /runs/{run}/revisions/{revision}/artifacts/{path}
        GET /runs/{run}/revisions/{revision}/events
        GET /runs/{run}/revisions/{revision}/ranges
        GET /runs/{run}/revisions/{revision}/records
        GET /runs/{run}/watch
        PUT /runs/{run}/watch
        DELETE /runs/{run}/watch
        POST /uploads
        GET /uploads/{sha256}""".lines().map(route -> route.replace(" ", " /api/v1")).toList());
    }

    @Test
    void theDescriptionNamesTheTokenAndCanBeFailed() {
        JsonNode description = Api.read("openapi?format=json").json();
        assertThat(description.get("security")).hasToString("[{\"token\":[]}]");
        assertThat(description.at("/components/securitySchemes/token/scheme").asText())
                .isEqualTo("bearer");
        assertThat(description.findValues("get"))
                .hasSizeGreaterThan(10)
                .noneMatch(operation -> operation.has("requestBody"));
        assertThat(Api.get("runs/read-me/revisions/1/events").body()).contains("succeeded");

        Api page = Api.get(RECORDS + "limit=1");
        for (String wrong : List.of(
                page.body().replace("\"total\"", "\"sum\""),
                page.body().replaceFirst("\"method\":\"\\w+\"", "\"method\":null"))) {
            assertThatThrownBy(() -> Api.contract()
                            .checkReply(
                                    "GET", "/api/v1/" + RECORDS, new Api(200, page.headers(), wrong.getBytes(UTF_8))))
                    .isInstanceOf(AssertionError.class);
        }
    }

    @Test
    void recordsHaveTheirTotalAndTheReasonsAndProbabilitiesOfTheResultFile() {
        assertThat(Api.get(RECORDS + "limit=3").json().get("total").asInt()).isEqualTo(Voles.RECORDS);
        assertThat(Api.get(RECORDS + "limit=3&bbox=9,48,10.5,49.5")
                        .json()
                        .get("total")
                        .asInt())
                .isEqualTo(idsWhere((latitude, longitude) -> latitude <= 49.5 && longitude <= 10.5)
                        .size());

        Table file = TableFiles.read(folder.resolve("runs/read-me/disambiguated.csv"));
        int[] modelled = Rows.where(
                file.size(),
                row -> file.column("disambiguation_method").text(row).equals("ml"));
        JsonNode page = Api.get(RECORDS + "method=ml&limit=2").json();
        assertThat(page.get("total").asInt()).isEqualTo(modelled.length);
        assertThat(page.at("/records/1/reason").asText())
                .isNotEmpty()
                .isEqualTo(file.column("reason").text(modelled[1]));
        assertThat(page.at("/records/1/probabilities/Microtus beta").asDouble(-1))
                .isEqualTo(Double.parseDouble(file.column("p_Microtus_beta").text(modelled[1])));
    }

    private static Api getWith(String path, String... headers) {
        return Api.call(Stack.READ_TOKEN, "GET", "/api/v1/" + path, "text/plain", BodyPublishers.noBody(), headers);
    }

    @Test
    void filesHaveAnEtagAndComeInParts() throws IOException {
        String path = "runs/read-me/revisions/1/artifacts/disambiguated.csv";
        byte[] whole = Files.readAllBytes(folder.resolve("runs/read-me/disambiguated.csv"));
        String etag = getWith(path).header("ETag");
        assertThat(etag).isEqualTo('"' + Digests.of(folder.resolve("runs/read-me/disambiguated.csv")) + '"');
        assertThat(getWith(path, "If-None-Match", etag).status()).isEqualTo(304);

        Api part = getWith(path, "Range", "bytes=100-299", "If-Range", etag, "Accept-Encoding", "gzip");
        assertThat(part.status()).isEqualTo(206);
        assertThat(part.header("Content-Range")).isEqualTo("bytes 100-299/" + whole.length);
        assertThat(part.bytes()).isEqualTo(Arrays.copyOfRange(whole, 100, 300));
        getWith(path, "Range", "bytes=" + whole.length + "-").problem(416);
        assertThat(Api.send(Stack.api(), Stack.READ_TOKEN, "HEAD", "/api/v1/" + path, BodyPublishers.noBody())
                        .header("Content-Length"))
                .isEqualTo(Integer.toString(whole.length));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "runs/read-me/revisions/1/artifacts/disambiguated.csv",
                "runs/read-me/revisions/1/records",
                "runs/read-me/revisions/1/ranges",
                "dashboard/runs/read-me/revisions/1/points/1/1/0"
            })
    void textIsGzippedForAClientThatTakesIt(String path) throws IOException {
        Api packed = Api.send(
                Stack.api(),
                Stack.READ_TOKEN,
                "GET",
                "/api/v1/" + path,
                BodyPublishers.noBody(),
                "Accept-Encoding",
                "gzip");
        assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.bytes())).readAllBytes())
                .isEqualTo(getWith(path).bytes());
    }

    @Test
    void onlyAConfiguredOriginMayCallFromABrowser() {
        String allowed = "Access-Control-Allow-Origin";
        Function<String, Api> preflight = origin -> Api.send(
                Stack.api(),
                "",
                "OPTIONS",
                "/api/v1/runs",
                BodyPublishers.noBody(),
                "Origin",
                origin,
                "Access-Control-Request-Method",
                "GET");
        assertThat(preflight.apply(Stack.PORTAL).status()).isEqualTo(204);
        assertThat(preflight.apply(Stack.PORTAL).header("Access-Control-Allow-Headers"))
                .contains("Authorization");
        assertThat(preflight.apply("https://other.example.org").header(allowed)).isEmpty();
        assertThat(getWith("runs", "Origin", Stack.PORTAL).header(allowed)).isEqualTo(Stack.PORTAL);
        assertThat(getWith("runs/nobody", "Origin", Stack.PORTAL).header(allowed))
                .isEqualTo(Stack.PORTAL);
        assertThat(getWith("runs", "Origin", Stack.PORTAL + ".example").header(allowed))
                .isEmpty();
    }

    @Test
    void theLogHasEachWriteWithItsMakerAndEachRevisionsEnd() {
        Api.call(
                        Stack.READ_TOKEN,
                        "DELETE",
                        "/api/v1/runs/read-me",
                        "text/plain",
                        BodyPublishers.noBody(),
                        "X-Forwarded-User",
                        "visitor")
                .problem(403);
        Stack.await("the refusal to be logged", () -> Stack.log("viz").contains("by visitor"));
        assertThat(Stack.log("viz"))
                .contains(
                        "POST /api/v1/runs: 201 /api/v1/runs/read-me/revisions/1, by " + System.getProperty("user.name")
                                + " with the write token, from 127.0.0.1",
                        "DELETE /api/v1/runs/read-me: 403, by visitor with the read-only token",
                        "read-me, revision 1 succeeded. Revision 1: 400 added");
    }

    @Test
    void refusesWhatIsTooLarge() {
        byte[] tooMuch = new byte[(64 << 20) + 1];

        assertThat(Api.upload(BodyPublishers.ofByteArray(tooMuch)).problem(413)).contains("at most 64 MB");
        assertThat(Api.upload(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(tooMuch)))
                        .problem(413))
                .contains("at most 64 MB");
        assertThat(Api.call("POST", "runs", " ".repeat(5 << 20)).problem(413)).contains("at most 4 MB");
        assertThat(Api.upload(BodyPublishers.ofByteArray(tooMuch, 0, 40 << 20))
                        .json()
                        .get("size")
                        .asInt())
                .isEqualTo(40 << 20);
    }

    @Test
    void queuesCancelsRetriesAndDeletes() throws Exception {
        CompletableFuture<Api> cancel;
        try (Hold hold = new Hold("busy", "geo")) {
            voles.submit("busy", "--no-wait");
            hold.awaitReached();

            Stack.sql("insert into run (id, tag) values (gen_random_uuid(), 'crowd')");
            Stack.sql("""
                    insert into revision (run_id, number, state, cause, request, service)
                    select id, n, 'queued', 'test', '{}', 'geo' from run, generate_series(1, ?) n where tag = 'crowd'""", Stack.MOST_QUEUED - 1);
            assertThat(voles.trySubmit("one-too-many").err()).contains("24 revisions are under way or waiting");
            assertThat(Api.call("POST", "runs/crowd/cancel", "")
                            .json()
                            .at("/latest/state")
                            .asText())
                    .isEqualTo("cancelled");
            cancel = CompletableFuture.supplyAsync(() -> Api.call("POST", "runs/busy/cancel", ""));
            Stack.await(
                    "the cancellation to be next in line",
                    () -> !Stack.sql("select 1 from pg_stat_activity where wait_event = 'transactionid'")
                            .isEmpty());
        }
        assertThat(cancel.join().json().at("/latest/state").asText()).isEqualTo("cancelled");
        Api.call("POST", "runs/busy/cancel", "").problem(409);
        Api.get("runs/busy/revisions/1/records").problem(409);

        Api.call("POST", "runs/busy/retry", "").json();
        voles.assertWhole("busy", 1, voles.expected());
        Api.call("POST", "runs/busy/retry", "").problem(409);

        String id = Stack.sql("select id from run where tag = 'busy'").get(0);
        var stored = ListObjectsArgs.builder()
                .bucket("lore")
                .prefix("runs/" + id + "/")
                .recursive(true)
                .build();
        assertThat(Stack.objects().listObjects(stored)).isNotEmpty();
        assertThat(Api.call("DELETE", "runs/busy", "").status()).isEqualTo(204);
        Api.get("runs/busy").problem(404);
        assertThat(Stack.sql("select 1 from occurrence where run_id = ?::uuid", id))
                .isEmpty();
        assertThat(Stack.objects().listObjects(stored)).isEmpty();
    }

    @Test
    void secretsAreWrittenNowhere() {
        Stream<String> logs = Stack.status().stream().map(process -> Stack.log(process.name()));
        String written = logs.collect(joining())
                + Stack.events("lore.stage.geo")
                + Stack.sql("select r::text from revision r")
                + Api.artifact("read-me", 1, "manifest.json");

        assertThat(written)
                .contains("read-me")
                .doesNotContain(
                        Stack.TOKEN,
                        Stack.READ_TOKEN,
                        GbifStub.PASSWORD,
                        Mailboxes.PASSWORD,
                        Stack.connections().get("LORE_DB_PASSWORD"),
                        Stack.connections().get("LORE_S3_SECRET_KEY"));
    }
}
