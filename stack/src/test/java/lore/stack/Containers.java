package lore.stack;

import java.io.IOException;
import java.io.UncheckedIOException;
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
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The five services as their images start them, on the test stack's servers. Each gets the variables of the Dockerfile
 * and the Compose file, with this machine's addresses in them, and inherits none.
 */
final class Containers implements AutoCloseable {
    static final List<String> SERVICES = List.of("geo", "feature", "train", "predict", "viz");

    private static final Pattern LISTENING = Pattern.compile("Listening on.*?127\\.0\\.0\\.1:([1-9]\\d*)\\D");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Path folder;
    private final Map<String, Process> processes = new LinkedHashMap<>();

    Containers(Path folder) {
        this.folder = folder;
    }

    void start(String service, String collector) throws IOException {

        Map<String, String> here = new HashMap<>(Stack.connections());
        here.putAll(Stack.GBIF.environment());
        here.putAll(Map.of(
                "LORE_HTTP_HOST",
                "127.0.0.1",
                "LORE_HTTP_PORT",
                "0",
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

    /** Waits for a process that was given port 0 to say which port it took. */
    static String portOf(Process process, Path log) {
        Supplier<Optional<String>> said = () -> LISTENING
                .matcher(read(log))
                .results()
                .map(found -> found.group(1))
                .findFirst();
        Stack.await("a port in " + log, () -> said.get().isPresent() || !process.isAlive());
        return said.get().orElseThrow(() -> new AssertionError(read(log)));
    }

    private String port(String service) {
        return portOf(processes.get(service), folder.resolve(service + ".log"));
    }

    String address(String service) {
        return "127.0.0.1:" + port(service);
    }

    /** By the image's own health check. */
    boolean isReady(String service) {

        ProcessBuilder check =
                new ProcessBuilder(Manifests.ROOT.resolve("scripts/image/ready").toString());
        check.environment().put("LORE_HTTP_PORT", port(service));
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
        return read(folder.resolve(service + ".log"));
    }

    private static String read(Path log) {
        try {
            return Files.readString(log);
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
