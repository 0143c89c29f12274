package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import lore.core.api.PathTemplate;
import lore.core.storage.Json;

/** The server's own OpenAPI description. Every call that these tests make is held to it. */
final class Contract {
    private final JsonNode description;
    private final Map<JsonNode, JsonSchema> schemas = new ConcurrentHashMap<>();

    Contract(JsonNode published) {
        description = published.deepCopy();
        // A field that the description leaves out is a fault here, though a client has to allow for it.
        description
                .at("/components/schemas")
                .valueStream()
                .filter(schema -> schema.has("properties"))
                .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    }

    /** Each as "GET /api/v1/runs/{run}". */
    List<String> routes() {
        return description
                .get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
    }

    /** The dashboard's own routes are not described. */
    private Optional<JsonNode> operation(String method, String address) {
        String path = address.replaceFirst("\\?.*", "");
        return description
                .get("paths")
                .propertyStream()
                .filter(route -> new PathTemplate(route.getKey().replace("{path}", "{path+}"))
                        .match(path)
                        .isPresent())
                .map(route -> route.getValue().get(method.toLowerCase(Locale.ROOT)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** A request that the server took must be one that the description allows. */
    void checkRequest(String method, String address, String json) {
        operation(method, address).ifPresent(operation -> {
            JsonNode schema = operation.at("/requestBody/content/application~1json/schema");
            assertThat(schema.isMissingNode())
                    .as("%s %s takes no body", method, address)
                    .isEqualTo(json.isEmpty());
            if (!json.isEmpty()) {
                validate(schema, json, address);
            }
        });
    }

    void checkReply(String method, String address, Api reply) {
        operation(method, address).ifPresent(operation -> {
            String what = method + " " + address + " answered " + reply.status() + " " + reply.type();
            JsonNode described = operation.at("/responses/" + reply.status());
            assertThat(described.isMissingNode())
                    .as("%s, which is not described", what)
                    .isFalse();
            JsonNode content = described.path("content");
            if (content.isMissingNode()) {
                assertThat(reply.body()).as(what).isEmpty();
            } else if (!content.has("*/*")) {
                String type = reply.type().replaceFirst(";.*", "");
                assertThat(content.fieldNames()).toIterable().as(what).contains(type);
                String json = type.equals("text/event-stream")
                        ? reply.body()
                                .lines()
                                .filter(line -> line.startsWith("data:"))
                                .map(line -> line.substring(5))
                                .toList()
                                .toString()
                        : reply.body();
                validate(content.get(type).get("schema"), json, what);
            }
        });
    }

    private void validate(JsonNode schema, String json, String what) {
        JsonSchema compiled = schemas.computeIfAbsent(schema, part -> {
            ObjectNode whole = part.deepCopy();
            whole.set("components", description.get("components"));
            return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                    .getSchema(whole);
        });
        assertThat(compiled.validate(Json.read(json, JsonNode.class))).as(what).isEmpty();
    }
}
