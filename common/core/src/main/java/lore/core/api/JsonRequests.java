package lore.core.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import lore.core.BadInputException;
import lore.core.storage.Json;

/** Reads a JSON request: of bounded size, and strictly, so that a misspelt field is refused and not passed over. */
public final class JsonRequests {
    private static final int LARGEST = 4 << 20;

    private JsonRequests() {}

    public static <T> T read(InputStream body, Class<T> type) throws IOException {
        byte[] json = body.readNBytes(LARGEST + 1);
        requireWithinLimit(json.length);
        try {
            T request = Json.MAPPER
                    .readerFor(type)
                    .with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readValue(json);
            return Optional.ofNullable(request)
                    .orElseThrow(() -> new BadInputException("The request must be a JSON object."));
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    "The request is not the JSON that this route takes: " + e.getOriginalMessage(), e);
        }
    }

    public static void requireWithinLimit(long size) {
        if (size > LARGEST) {
            throw new Refusal(413, "A JSON request may have at most 4 MB. Files go to /api/v1/uploads.");
        }
    }
}
