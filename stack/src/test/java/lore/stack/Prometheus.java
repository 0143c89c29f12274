package lore.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lore.core.storage.Json;

/** A real Prometheus on loopback, with monitoring/prometheus.yml changed only in where it looks and how often. */
final class Prometheus implements AutoCloseable {
    private final Process process;
    private final String port;

    Prometheus(Path folder, List<String> targets) throws IOException {
        ObjectNode settings = (ObjectNode) Manifests.yaml("monitoring/prometheus.yml");
        settings.putObject("global").put("scrape_interval", "3s").put("evaluation_interval", "1s");
        ObjectNode job = (ObjectNode) settings.at("/scrape_configs/0");
        job.remove("dns_sd_configs");
        job.putArray("static_configs").addObject().set("targets", Json.MAPPER.valueToTree(targets));
        job.putObject("authorization").put("credentials", Stack.READ_TOKEN);
        Files.copy(Manifests.ROOT.resolve("monitoring/alerts.yml"), folder.resolve("alerts.yml"));
        process = new ProcessBuilder(
                        "prometheus",
                        "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), settings.toString()),
                        "--storage.tsdb.path=" + folder.resolve("prometheus"),
                        "--web.listen-address=127.0.0.1:0")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("prometheus.log").toFile())
                .start();
        port = Containers.portOf(process, folder.resolve("prometheus.log"));
    }

    /** Waits until the expression gives a number. */
    void await(String expression) {
        Stack.await(expression, () -> hasData(expression));
    }

    private boolean hasData(String expression) {
        assertThat(process.isAlive()).isTrue();
        URI address =
                URI.create("http://127.0.0.1:" + port + "/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8));
        var answer = Containers.send(HttpRequest.newBuilder(address));
        assertThat(answer.statusCode()).as(answer.body()).isIn(200, 503);
        return answer.statusCode() == 200
                && Json.read(answer.body(), JsonNode.class).findValues("value").stream()
                        .anyMatch(sample -> !sample.get(1).asText().matches("NaN|.Inf"));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
