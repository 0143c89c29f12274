package lore.stack;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.minio.ListObjectsArgs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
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
    void aReaderGetsNoExactPositionOfASensitiveRun() throws IOException {
        voles.submit("sensitive");
        voles.submit("sensitive", "--generalize-km", 20);
        Function<String, Api> read = path -> Api.call(
                Stack.READ_TOKEN,
                "GET",
                "/api/v1/runs/sensitive/revisions/" + path,
                "text/plain",
                BodyPublishers.noBody());
        String latitude = voles.rows.get(0).split(",", -1)[2];

        assertThat(Api.artifact("sensitive", 1, "disambiguated.csv")).contains(latitude);
        assertThat(read.apply("2/artifacts/disambiguated.csv").body())
                .contains("1001,")
                .doesNotContain(latitude);
        Stream.of("2/records", "2/artifacts/features.parquet", "1/records", "1/artifacts/disambiguated.csv")
                .forEach(path -> read.apply(path).problem(403));
        assertThat(Api.get("runs/sensitive/revisions/2/records").json().get("records"))
                .isNotEmpty();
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
                        Stack.connections().get("LORE_DB_PASSWORD"),
                        Stack.connections().get("LORE_S3_SECRET_KEY"));
    }
}
