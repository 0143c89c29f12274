package lore.viz.app;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import lore.core.BadInputException;
import lore.core.api.Refusal;
import lore.core.storage.Json;

/** Reads a JSON request: of bounded size, and strictly, so that a misspelt field is refused and not passed over. */
@Provider
@Consumes(MediaType.APPLICATION_JSON)
public final class RequestBodies implements MessageBodyReader<Record> {
    static final int LARGEST = 4 << 20;

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return type.isRecord();
    }

    @Override
    public Record readFrom(
            Class<Record> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        byte[] json = body.readNBytes(LARGEST + 1);
        requireWithinLimit(json.length);
        try {
            Record request = Json.MAPPER
                    .readerFor(type)
                    .with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readValue(json);
            if (request == null) {
                throw new BadInputException("The request must be a JSON object.");
            }
            return request;
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    "The request is not the JSON that this route takes: " + e.getOriginalMessage(), e);
        }
    }

    static void requireWithinLimit(long size) {
        if (size > LARGEST) {
            throw new Refusal(413, "A JSON request may have at most 4 MB. Files go to /api/v1/uploads.");
        }
    }
}
