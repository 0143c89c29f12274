package lore.platform.events;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.storage.Json;
import lore.platform.Service;
import org.jspecify.annotations.Nullable;

/**
 * Events as CloudEvents 1.0 in structured JSON. The attribute {@code dataversion} rises only when a reader of the
 * earlier version would misunderstand the data; fields may be added without it.
 */
final class CloudEvents {
    static final String MEDIA_TYPE = "application/cloudevents+json";

    private static final int DATA_VERSION = 1;
    private static final Map<Class<? extends Event>, String> TYPES = Map.of(
            Event.StageReady.class, "lore.stage.ready",
            Event.RevisionFinished.class, "lore.revision.finished",
            Event.SamplingRequested.class, "lore.sampling.requested",
            Event.DownloadAvailable.class, "gbif.download.available",
            Event.DeadLettered.class, "lore.event.dead");

    private CloudEvents() {}

    static String write(Event event, Service source, Map<String, String> trace) {
        ObjectNode envelope = Json.MAPPER
                .createObjectNode()
                .put("specversion", "1.0")
                .put("id", UUID.randomUUID().toString())
                .put("source", "/lore/" + source.word() + "-service")
                .put("type", TYPES.get(event.getClass()))
                .put("time", Instant.now().toString())
                .put("datacontenttype", "application/json")
                .put("dataversion", DATA_VERSION);
        trace.forEach(envelope::put);
        return envelope.set("data", Json.MAPPER.valueToTree(event)).toString();
    }

    static Event read(String payload) {
        try {
            JsonNode envelope = Json.MAPPER.readTree(payload);
            if (!envelope.path("specversion").asText().equals("1.0")) {
                throw new BadInputException("The event is not a CloudEvent 1.0 in structured JSON.");
            }
            int version = envelope.path("dataversion").asInt(DATA_VERSION);
            if (version > DATA_VERSION) {
                throw new BadInputException(Text.format(
                        "The event has version %d, and this LORE reads up to %d. Upgrade the service, then replay it.",
                        version, DATA_VERSION));
            }
            if (!envelope.path("data").isObject()) {
                throw new BadInputException("The event has no data.");
            }
            return Json.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .treeToValue(
                            envelope.get("data"), classOf(envelope.path("type").asText()));
        } catch (JsonProcessingException e) {
            throw new BadInputException("The event is malformed: " + e.getOriginalMessage(), e);
        }
    }

    /** Null when it is missing, or the event cannot be read. */
    static @Nullable String attribute(String payload, String name) {
        try {
            return Json.MAPPER.readTree(payload).path(name).textValue();
        } catch (JsonProcessingException e) {
            return null;
        }
    }

    private static Class<? extends Event> classOf(String type) {
        return TYPES.keySet().stream()
                .filter(known -> type.equals(TYPES.get(known)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(Text.format("There is no event of type \"%.100s\".", type)));
    }
}
