package lore.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.stream.Stream;
import lore.core.storage.Json;

/** One answer of the stack's HTTP API. */
record Api(int status, HttpHeaders headers, byte[] bytes) {
    private static Contract contract;

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static Api get(String path) {
        return call("GET", path, "");
    }

    /** With the read-only token. */
    static Api read(String path) {
        return call(Stack.READ_TOKEN, "GET", "/api/v1/" + path, "text/plain", BodyPublishers.noBody());
    }

    static Api call(String method, String path, String json) {
        Api answer = call(
                Stack.TOKEN,
                method,
                "/api/v1/" + path,
                "application/json",
                json.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(json));
        if (answer.status() < 300) {
            contract().checkRequest(method, "/api/v1/" + path, json);
        }
        return answer;
    }

    static synchronized Contract contract() {
        if (contract == null) {
            contract = new Contract(
                    send(Stack.api(), Stack.TOKEN, "GET", "/api/v1/openapi?format=json", BodyPublishers.noBody())
                            .json());
        }
        return contract;
    }

    static Api upload(HttpRequest.BodyPublisher content) {
        return call(Stack.TOKEN, "POST", "/api/v1/uploads", "application/octet-stream", content);
    }

    static Api call(
            String token, String method, String path, String type, HttpRequest.BodyPublisher body, String... headers) {
        String[] all = Stream.concat(Stream.of("Content-Type", type), Stream.of(headers))
                .toArray(String[]::new);
        Api answer = send(Stack.api(), token, method, path, body, all);
        contract().checkReply(method, path, answer);
        return answer;
    }

    /** To any server, and not held to the description. The headers are names and values in turn. */
    static Api send(
            URI server, String token, String method, String path, HttpRequest.BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(server.toString().replaceFirst("/$", "") + path))
                .method(method, body)
                .timeout(Duration.ofMinutes(2));
        if (headers.length > 0) {
            request.headers(headers);
        }
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            HttpResponse<byte[]> answer = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Api(answer.statusCode(), answer.headers(), answer.body());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(method + " " + path, e);
        }
    }

    String body() {
        return new String(bytes, UTF_8);
    }

    /** Empty if it was not sent. */
    String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    String type() {
        return header("Content-Type");
    }

    JsonNode json() {
        assertThat(status).as(body()).isBetween(200, 201);
        return Json.read(body(), JsonNode.class);
    }

    /** The detail of a refusal with this status. */
    String problem(int expected) {
        assertThat(status).as(body()).isEqualTo(expected);
        assertThat(type()).startsWith("application/problem+json");
        return Json.read(body(), JsonNode.class).get("detail").asText();
    }

    /** Waits for the revision to exist and to end. */
    static JsonNode ended(String run, int revision) {
        String path = "runs/" + run + "/revisions/" + revision;
        Stack.await(path + " to end", () -> {
            Api answer = get(path);
            return answer.status() == 200 && answer.json().hasNonNull("finished");
        });
        return get(path).json();
    }

    /** The file of a revision that has succeeded. */
    static String artifact(String run, int revision, String path) {
        JsonNode end = ended(run, revision);
        assertThat(end.get("state").asText()).as(end.path("failure").toString()).isEqualTo("succeeded");
        Api file = get("runs/" + run + "/revisions/" + revision + "/artifacts/" + path);
        assertThat(file.status()).as(file.body()).isEqualTo(200);
        return file.body();
    }
}
