package lore.viz.dashboard;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Map;
import lore.core.api.Problem;
import lore.core.storage.Json;

/** An answer, whichever server sends it. That server closes the body. */
public record Reply(int status, Map<String, String> headers, InputStream body) {
    public static Reply json(Object value) {
        return json(200, "application/json", value);
    }

    public static Reply of(Problem problem) {
        return json(problem.status(), Problem.MEDIA_TYPE, problem);
    }

    private static Reply json(int status, String type, Object value) {
        try {
            byte[] json = Json.MAPPER
                    .writer()
                    .without(SerializationFeature.INDENT_OUTPUT)
                    .writeValueAsBytes(value);
            return new Reply(
                    status, Map.of("Content-Type", type, "Cache-Control", "no-store"), new ByteArrayInputStream(json));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
