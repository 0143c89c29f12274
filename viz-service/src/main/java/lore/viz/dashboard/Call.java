package lore.viz.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Optional;
import lore.core.BadInputException;
import lore.core.api.Paging;
import lore.core.api.Refusal;
import lore.core.storage.Json;

/**
 * A request, whichever server took it.
 *
 * @param values the parts of its path that the route names, and its query's parameters, decoded
 */
public record Call(Map<String, String> values, InputStream body) {
    private static final int LARGEST_JSON = 4 << 20;

    static String decoded(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("The address is not properly encoded.", e);
        }
    }

    public String text(String name) {
        return find(name).orElseThrow(() -> new BadInputException("The request needs " + name + "."));
    }

    public Optional<String> find(String name) {
        return Optional.ofNullable(values.get(name));
    }

    public int limit() {
        return Paging.limit(values.get("limit"));
    }

    public int offset() {
        return Paging.offset(values.get("offset"));
    }

    int number(String name, int most) {
        return (int) Paging.number(name, text(name), 0, most);
    }

    public <T> T json(Class<T> type) throws IOException {
        byte[] json = body.readNBytes(LARGEST_JSON + 1);
        if (json.length > LARGEST_JSON) {
            throw new Refusal(413, "A JSON request may have at most 4 MB.");
        }
        try {
            T value = Json.MAPPER
                    .readerFor(type)
                    .with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(json);
            return Optional.ofNullable(value)
                    .orElseThrow(() -> new BadInputException("The request must be a JSON object."));
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    "The request is not the JSON that this route takes: " + e.getOriginalMessage(), e);
        }
    }
}
