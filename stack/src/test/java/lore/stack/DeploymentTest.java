package lore.stack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.cli.Lore;
import lore.core.storage.Json;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The services as a deployment starts them, and all that an operator sees of one run. Last, since it ends the stack. */
@Order(Integer.MAX_VALUE)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeploymentTest {
    private static final String RUN = "deployed-voles";
    private static final String TRACE = "4c4f52452d74726163652d766f6c6573"; // "LORE-trace-voles"
    private static final List<String> SPANS = new CopyOnWriteArrayList<>();

    @TempDir
    static Path folder;

    private static HttpServer collector;
    private static Containers containers;
    private static Prometheus prometheus;

    @BeforeAll
    static void deployAndRun() throws IOException {
        Stack.onlyServers();
        collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/v1/traces", call -> {
            SPANS.add(new String(call.getRequestBody().readAllBytes(), ISO_8859_1));
            call.sendResponseHeaders(200, -1);
            call.close();
        });
        collector.start();
        containers = new Containers(folder);
        for (String service : Containers.SERVICES) {
            containers.start(
                    service,
                    service.equals("feature")
                            ? ""
                            : "http://127.0.0.1:" + collector.getAddress().getPort());
        }
        prometheus = new Prometheus(
                folder, Containers.SERVICES.stream().map(containers::address).toList());
        Containers.SERVICES.forEach(service -> Stack.await(service, () -> containers.isReady(service)));

        String api = "http://" + containers.address("viz");
        Voles voles = new Voles(Files.createDirectory(folder.resolve("voles")));
        Path records = Files.writeString(folder.resolve("voles.csv"), voles.table());
        Lore.succeed(
                "submit",
                "--server",
                api,
                voles.flagsWithoutRecords(RUN),
                "--occurrences-file",
                records,
                "--confidence-threshold",
                0.8);

        voles.add(20);
        String upload = post(api + "/api/v1/uploads", "application/octet-stream", voles.table())
                .get("sha256")
                .asText();
        post(
                api + "/api/v1/runs/" + RUN + "/downloads",
                "application/json",
                Json.write(Map.of("name", "more.csv", "sha256", upload)));
        String second =
                "select 1 from revision join run on id = run_id where tag = ? and number = 2 and finished_at is not null";
        Stack.await("the second revision", () -> !Stack.sql(second, RUN).isEmpty());
    }

    private static JsonNode post(String address, String type, String body) {
        var answer = Containers.send(HttpRequest.newBuilder(URI.create(address))
                .headers("Authorization", "Bearer " + Stack.TOKEN, "Content-Type", type)
                .header("traceparent", "00-" + TRACE + "-00f067aa0ba902b7-01")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 202);
        return Json.read(answer.body(), JsonNode.class);
    }

    @AfterAll
    static void stop() {
        containers.close();
        if (prometheus != null) { // it starts only once the services have
            prometheus.close();
        }
        collector.stop(0);
    }

    @Test
    void theOverlaysSetTheVariablesThatTheseServicesWereStartedWith() throws IOException {
        var dev = Manifests.ofOverlay("dev");
        assumeTrue(dev.isPresent() || System.getenv("CI") != null, "needs kustomize 5");
        var production = Manifests.ofOverlay("production").orElseThrow();
        for (String service : Containers.SERVICES) {
            Set<String> started = Manifests.ofCompose(service).keySet();
            assertThat(dev.orElseThrow().get(service)).isEqualTo(started);
            assertThat(production.get(service))
                    .containsAll(started)
                    .filteredOn(name -> name.startsWith("LORE_") && !started.contains(name))
                    .map(name -> name.replace("LORE_KAFKA_", "")
                            .toLowerCase(Locale.ROOT)
                            .replace('_', '.'))
                    .isSubsetOf(AdminClientConfig.configNames());
        }
    }

    @Test
    void everyDashboardQueryHasDataAndEveryAlertReadsMetricsThatExist() throws IOException {
        List<String> queries = new ArrayList<>();
        for (String dashboard : List.of("pipeline-health", "data-quality")) {
            queries.addAll(
                    Json.read(Manifests.ROOT.resolve("monitoring/dashboards/" + dashboard + ".json"), JsonNode.class)
                            .findValuesAsText("expr"));
        }
        Pattern.compile("lore_\\w+(\\{.*?})?")
                .matcher(Files.readString(Manifests.ROOT.resolve("monitoring/alerts.yml")))
                .results()
                .forEach(selector -> queries.add(selector.group()));

        assertThat(queries).hasSizeGreaterThan(30).allSatisfy(prometheus::await);
    }

    @Test
    void theMetricsAgreeWithTheRecordsInPostgis() {
        assertThat(Stack.sql("select distinct method from current_records where run = ?", RUN))
                .contains("geo", "ml_low_confidence");
        for (String method : List.of("geo", "ml", "ml_low_confidence", "confirmed", "excluded")) {
            String count = Stack.sql("select count(*) from current_records where method = ?", method)
                    .get(0);
            prometheus.await("lore_records{method='" + method + "'} == " + count);
        }
        String share = Stack.sql("select avg((method != 'ml')::int) from current_records where method like 'ml%'")
                .get(0);
        prometheus.await("abs(lore_low_confidence_ratio - " + share + ") < 1e-9");
        prometheus.await("lore_stage_records_total{app='geo', stage='geo'} == " + (Voles.RECORDS + 20));
        prometheus.await("lore_stage_duration_seconds_count{app='predict', stage='predict'} == 2");
    }

    @Test
    void metricsNeedATokenAndNameNoRun() {
        String path = "/api/v1/runs/" + RUN;
        assertThat(containers.call("viz", "GET", path).statusCode()).isEqualTo(401);
        assertThat(containers
                        .call("viz", "DELETE", path, "Authorization", "Bearer " + Stack.READ_TOKEN)
                        .statusCode())
                .isEqualTo(403);
        for (String service : Containers.SERVICES) {
            assertThat(containers.call(service, "GET", "/q/metrics").statusCode())
                    .isEqualTo(401);
            assertThat(containers
                            .call(service, "GET", "/q/metrics", "Authorization", "Bearer " + Stack.READ_TOKEN)
                            .body())
                    .contains("lore_queue_lag{app=\"" + service + "\"")
                    .doesNotContain(RUN);
        }
    }

    @Test
    void everyServiceLogsTheRevisionInJsonUnderTheCallersTrace() {
        for (String service : Containers.SERVICES) {
            assertThat(containers.log(service))
                    .doesNotContain(Stack.TOKEN, Stack.connections().get("LORE_DB_PASSWORD"));
            assertThat(containers.log(service).lines().filter(line -> line.contains(RUN + ", revision 2")))
                    .as(service)
                    .isNotEmpty()
                    .map(line -> Json.read(line, JsonNode.class))
                    .allSatisfy(line -> assertThat(Stream.of("/app", "/mdc/run", "/mdc/revision", "/mdc/traceId")
                                    .map(field -> line.at(field).asText()))
                            .containsExactly(service, RUN, "2", TRACE));
        }
    }

    @Test
    void spansAreSentOnlyByTheServicesThatHaveACollector() {
        List<String> expected =
                List.of("LORE-trace-voles", "geo-service", "process lore.stage.train", "stage predict", "stage map");
        Stack.await("the spans", () -> expected.stream().allMatch(SPANS.toString()::contains));

        assertThat(SPANS.toString()).doesNotContain("feature-service");
    }

    @Test
    @Order(Integer.MAX_VALUE - 1) // its run would change the counts above
    void anEventInHandIsLagAndItsRevisionIsHeld() throws Exception {
        try (Hold hold = new Hold("held-voles", "geo")) {
            Voles voles = new Voles(Files.createDirectory(folder.resolve("held")));
            Path records = Files.writeString(folder.resolve("held.csv"), voles.table());
            String api = "http://" + containers.address("viz");
            Lore.succeed(
                    "submit",
                    "--server",
                    api,
                    voles.flagsWithoutRecords("held-voles"),
                    "--occurrences-file",
                    records,
                    "--no-wait");
            hold.awaitReached();

            prometheus.await("lore_queue_lag{topic='lore.stage.geo'} == 1");
            prometheus.await("lore_revisions{app='geo', state='running'} == 1");
            prometheus.await("lore_revision_idle_seconds{app='geo', held='true'} > 0");
        }
        prometheus.await("sum(lore_queue_lag) + sum(lore_revisions{state='running'}) == 0");
    }

    @Test
    void aDeadLetterRaisesItsAlert() {
        Stack.send("lore.stage.predict", "nobody", "not an event");

        prometheus.await(
                "lore_dead_letters{app='predict'} >= 1 and on (app) ALERTS{alertname='LoreDeadLetters', alertstate='firing'}");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aServiceThatHasLostItsServersIsAliveAndNotReady() throws InterruptedException {
        assertThat(containers.stop("feature"))
                .as("stops within the grace period")
                .isTrue();
        Map<String, String> servers = Map.of("s3", "object-store", "postgis", "postgis", "kafka", "kafka");
        servers.keySet().forEach(Stack::kill);

        prometheus.await("count(lore_dependency_up == 0) == 4 * 3");
        prometheus.await("ALERTS{alertname='LoreServiceDown', app='feature'}");
        for (String service : List.of("geo", "train", "predict", "viz")) {
            assertThat(containers.isReady(service)).isFalse();
            assertThat(containers.call(service, "GET", "/q/health/live").statusCode())
                    .isEqualTo(200);
            JsonNode health =
                    Json.read(containers.call(service, "GET", "/q/health/ready").body(), JsonNode.class);
            servers.values()
                    .forEach(server ->
                            assertThat(health.findValuesAsText(server)).containsExactly("DOWN"));
        }
    }
}
