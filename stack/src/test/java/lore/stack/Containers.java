package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * The five services as their images start them, on the test stack's servers. Each gets the variables of the Dockerfile
 * and the Compose file, with this machine's addresses in them, and inherits none.
 */
final class Containers implements AutoCloseable {
    static final List<String> SERVICES = List.of("geo", "feature", "train", "predict", "viz");

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Path folder;
    private final Map<String, Process> processes = new LinkedHashMap<>();
    private final Map<String, Integer> ports = new HashMap<>();

    Containers(Path folder) {
        this.folder = folder;
    }

    void start(String service, String collector) throws IOException {
        ports.put(service, freePort());
        Map<String, String> here = new HashMap<>(Stack.connections());
        here.putAll(Stack.GBIF.environment());
        here.putAll(Map.of(
                "LORE_HTTP_HOST",
                "127.0.0.1",
                "LORE_HTTP_PORT",
                ports.get(service).toString(),
                "LORE_SCRATCH",
                folder.resolve(service).toString(),
                "LORE_TOKEN",
                Stack.TOKEN,
                "LORE_READ_TOKEN",
                Stack.READ_TOKEN,
                "LORE_OTLP_ENDPOINT",
                collector));
        ProcessBuilder builder = new ProcessBuilder(
                        Manifests.ROOT.resolve("scripts/image/start").toString(),
                        Manifests.ROOT
                                .resolve(service + "-service/app/target/quarkus-app")
                                .toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(service + ".log").toFile());
        Map<String, String> environment = builder.environment();
        environment.clear();
        environment.putAll(Manifests.ofImage());
        environment.putAll(Manifests.ofCompose(service));
        environment.replaceAll(here::getOrDefault);

        // The rest stands in for the image's own files, and keeps the data sources on loopback.
        environment.put("PATH", System.getProperty("java.home") + "/bin:/usr/bin:/bin");
        String gdal = service.equals("train") ? "" : " -Djava.library.path=" + System.getenv("LORE_GDAL_JNI");
        environment.put("LORE_JAVA_OPTS", "-XX:TieredStopAtLevel=1" + gdal);
        Stack.GBIF.environment().entrySet().stream()
                .filter(variable -> variable.getKey().endsWith("_URL"))
                .forEach(variable -> environment.put(variable.getKey(), variable.getValue()));
        processes.put(service, builder.start());
    }

    /** Below the ports of outgoing connections, one of which could take it before its server has started. */
    static int freePort() {
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(10_000, 20_000);
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                // and so another is tried
            }
        }
    }

    String address(String service) {
        return "127.0.0.1:" + ports.get(service);
    }

    /** By the image's own health check. */
    boolean isReady(String service) {
        assertThat(processes.get(service).isAlive()).as(() -> log(service)).isTrue();
        ProcessBuilder check =
                new ProcessBuilder(Manifests.ROOT.resolve("scripts/image/ready").toString());
        check.environment().put("LORE_HTTP_PORT", ports.get(service).toString());
        try {
            return check.start().onExit().join().exitValue() == 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The headers are names and values in turn. */
    HttpResponse<String> call(String service, String method, String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + address(service) + path))
                .method(method, HttpRequest.BodyPublishers.noBody());
        return send(headers.length == 0 ? request : request.headers(headers));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    String log(String service) {
        try {
            return Files.readString(folder.resolve(service + ".log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** SIGTERM, as an engine sends it. False if the service outlasts the manifests' grace period. */
    boolean stop(String service) throws InterruptedException {
        processes.get(service).destroy();
        return processes.get(service).waitFor(40, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        processes.values().forEach(process -> process.destroyForcibly().onExit().join());
    }
}
