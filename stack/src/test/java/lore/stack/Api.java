package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import lore.core.storage.Json;

/** One answer of the stack's HTTP API. */
record Api(int status, String type, String body) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static Api get(String path) {
        return call("GET", path, "");
    }

    static Api call(String method, String path, String json) {
        return call(
                Stack.TOKEN,
                method,
                "/api/v1/" + path,
                "application/json",
                json.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(json));
    }

    static Api upload(HttpRequest.BodyPublisher content) {
        return call(Stack.TOKEN, "POST", "/api/v1/uploads", "application/octet-stream", content);
    }

    static Api call(String token, String method, String path, String type, HttpRequest.BodyPublisher body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(Stack.api() + path))
                .method(method, body)
                .timeout(Duration.ofMinutes(2))
                .header("Content-Type", type);
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            HttpResponse<String> answer = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Api(
                    answer.statusCode(),
                    answer.headers().firstValue("Content-Type").orElse(""),
                    answer.body());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(method + " " + path, e);
        }
    }

    JsonNode json() {
        assertThat(status).as(body).isBetween(200, 201);
        return Json.read(body, JsonNode.class);
    }

    /** The detail of a refusal with this status. */
    String problem(int expected) {
        assertThat(status).as(body).isEqualTo(expected);
        assertThat(type).startsWith("application/problem+json");
        return Json.read(body, JsonNode.class).get("detail").asText();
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
