package lore.viz.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import lore.core.api.Problem;
import lore.core.storage.Json;

/** An answer, whichever server sends it. */
public record Reply(int status, Map<String, String> headers, Body body) {
    /** Not called for a HEAD request. */
    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    /** With no body. */
    public static Reply empty(int status, Map<String, String> headers) {
        return new Reply(status, headers, out -> {});
    }

    public boolean hasBody() {
        return status != 204 && status != 304;
    }

    public Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, body);
    }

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
            return new Reply(status, Map.of("Content-Type", type, "Cache-Control", "no-store"), out -> out.write(json));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
