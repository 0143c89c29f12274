package lore.cli.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import lore.core.BadInputException;
import lore.core.api.Problem;
import lore.core.api.Refusal;
import lore.core.api.RevisionStatus;
import lore.core.api.RunRequest;
import lore.core.api.RunStatus;
import lore.core.api.Submitted;
import lore.core.api.Upload;
import lore.core.api.WriteLog;
import lore.core.stage.Progress;
import lore.core.storage.Json;
import lore.core.storage.Transfers;
import lore.core.storage.WholeFiles;

/** A server's HTTP API. Every call is safe to repeat, and is repeated for a while if the server is away. */
public final class ApiClient {
    static final int CALLS_AT_ONCE = 4;

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private interface Reading<T> {
        T read(InputStream body) throws IOException;
    }

    private final HttpClient http;
    private final String server;
    private final Optional<String> token;
    private final Progress progress;
    private volatile boolean reached;

    public ApiClient(URI server, Optional<String> token, Progress progress) {
        this.http = client(server);
        this.server = server.toString().replaceFirst("/+$", "");
        this.token = token.map(String::strip).filter(text -> !text.isEmpty());
        this.progress = progress;
        if (!this.token.orElse("").matches("[ -~]*")) {
            throw new BadInputException("LORE_TOKEN may hold only printable ASCII characters.");
        }
    }

    private static HttpClient client(URI server) {
        System.getProperties().putIfAbsent("jdk.httpclient.bufsize", Integer.toString(Transfers.BLOCK));
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
        if ("http".equals(server.getScheme())) {
            // Setting TLS up takes a third of a second, and no redirect is followed that could call for it.
            client.sslContext(new SSLContext(null, null, "none") {}).sslParameters(new SSLParameters());
        }
        return client.build();
    }

    /** Sends the file unless the server has its content already, and gives the digest that the server knows it by. */
    public String upload(Path file, String sha256) {
        try {
            return call(request("uploads/" + sha256), json(Upload.class)).sha256();
        } catch (Refusal e) {
            if (e.status() != 404) {
                throw e;
            }
        }
        try {
            HttpRequest.Builder post = request("uploads")
                    .header("Content-Type", "application/octet-stream")
                    .POST(BodyPublishers.ofFile(file));
            return call(post, json(Upload.class)).sha256();
        } catch (IOException e) {
            throw new BadInputException(file + " could not be read.", e);
        }
    }

    public Submitted submit(RunRequest run) {
        HttpRequest.Builder post = request("runs")
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(Json.write(run)));
        return call(post, json(Submitted.class));
    }

    public RunStatus run(String run) {
        return call(request("runs/" + encoded(run)), json(RunStatus.class));
    }

    /** The newest first. */
    public List<RevisionStatus> revisions(String run) {
        return List.of(call(request("runs/" + encoded(run) + "/revisions"), json(RevisionStatus[].class)));
    }

    /** The decision is approve, reject or restore. Gives the number of the revision that it leads to. */
    public int decide(String run, int revision, String decision) {
        return call(
                        request(revisionPath(run, revision) + "/" + decision).POST(BodyPublishers.noBody()),
                        json(JsonNode.class))
                .path("revision")
                .asInt();
    }

    /** Passes on each status that the server sends, and gives the last, once the revision has ended. */
    public RevisionStatus follow(String run, int revision, Consumer<RevisionStatus> listener) {
        while (true) {
            Optional<RevisionStatus> end =
                    call(request(revisionPath(run, revision) + "/events"), body -> readEvents(body, listener));
            if (end.isPresent()) {
                return end.get();
            }
            pause();
        }
    }

    private static Optional<RevisionStatus> readEvents(InputStream body, Consumer<RevisionStatus> listener) {
        BufferedReader lines = new BufferedReader(new InputStreamReader(body, UTF_8));
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("data:")) {
                    RevisionStatus status = Json.MAPPER.readValue(line.substring(5), RevisionStatus.class);
                    listener.accept(status);
                    if (status.state().isFinal()) {
                        return Optional.of(status);
                    }
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.empty(); // cut off: the caller connects again
        }
    }

    /** Writes the file only if what came has the digest that the revision gave. */
    public void download(RevisionStatus revision, String path, Path file) {
        String encoded = Stream.of(path.split("/", -1)).map(ApiClient::encoded).collect(joining("/"));
        WholeFiles.write(file, draft -> {
            String digest = call(
                    request(revisionPath(revision.run(), revision.revision()) + "/artifacts/" + encoded),
                    body -> Transfers.save(body, draft));
            if (!digest.equals(revision.artifacts().get(path))) {
                throw new IOException("it came damaged from the server");
            }
        });
    }

    private static String revisionPath(String run, int revision) {
        return "runs/" + encoded(run) + "/revisions/" + revision;
    }

    private static String encoded(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + "/api/v1/" + path));
        token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
        return request.header(
                WriteLog.USER_HEADER, System.getProperty("user.name", "?").replaceAll("[^ -~]", "?"));
    }

    private static <T> Reading<T> json(Class<T> type) {
        return body -> Json.MAPPER.readValue(body, type);
    }

    /** A server that has never answered is not waited for: its address is more likely wrong. */
    private <T> T call(HttpRequest.Builder request, Reading<T> reading) {
        Instant deadline = Instant.now().plus(PATIENCE);
        for (int tries = 1; ; tries++) {
            try {
                return callOnce(request.build(), reading);
            } catch (IOException e) {
                if (!reached || Instant.now().isAfter(deadline)) {
                    throw new UncheckedIOException("The server at " + server + " did not answer", e);
                }
                if (tries == 1) {
                    progress.note("The server is away; waiting for it.");
                }
                pause();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("Interrupted", e);
            }
        }
    }

    private <T> T callOnce(HttpRequest request, Reading<T> reading) throws IOException, InterruptedException {
        HttpResponse<InputStream> response = http.send(request, BodyHandlers.ofInputStream());
        try (InputStream body = response.body()) {
            int status = response.statusCode();
            boolean ours =
                    response.headers().firstValue("Content-Type").orElse("").contains("problem+json");
            if (status < 300) {
                reached = true;
                return reading.read(body);
            }
            reached |= ours;
            String detail = ours
                    ? json(Problem.class).read(body).detail()
                    : server + " answered with HTTP " + status + ". Is it LORE's viz-service?";
            if (status > 500) {
                throw new IOException(detail);
            }
            throw status == 500 ? new IllegalStateException(detail) : new Refusal(status, detail);
        }
    }

    private static void pause() {
        try {
            Thread.sleep(500);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        }
    }
}
