package lore.viz.app;

import static java.util.Objects.requireNonNull;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import lore.core.api.Problem;
import lore.core.api.RevisionStatus;
import lore.core.api.RunRequest;
import lore.core.api.RunStatus;
import lore.core.api.Sensitivity;
import lore.core.api.Submitted;
import lore.core.api.Upload;
import lore.platform.downloads.NewRecords;
import lore.platform.downloads.Watches;
import lore.platform.events.DeadLetters;
import lore.viz.api.NamedRecord;
import lore.viz.api.RecordPage;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jspecify.annotations.Nullable;

/** Completes the OpenAPI description with what method signatures do not say: the token, errors, headers and nulls. */
@OpenApiFilter(OpenApiFilter.RunStage.BUILD)
public final class ApiDescription implements OASFilter {
    /** Replies always have all their fields. */
    private static final List<Class<? extends Record>> REPLIES = List.of(
            RunStatus.class,
            RevisionStatus.class,
            RevisionStatus.Activity.class,
            RevisionStatus.Failure.class,
            RevisionStatus.StageStatus.class,
            Sensitivity.class,
            Submitted.class,
            Upload.class,
            RecordPage.class,
            NamedRecord.class,
            Watches.Watch.class,
            DeadLetters.DeadLetter.class,
            Problem.class);

    private static final List<Class<? extends Record>> REQUESTS =
            List.of(RunRequest.class, NewRecords.Source.class, Watches.Order.class);

    private static final String SCHEMAS = "#/components/schemas/";

    @Override
    public void filterOpenAPI(OpenAPI api) {
        api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme("token"));
        api.getComponents()
                .addSchema(
                        "Problem",
                        of(SchemaType.OBJECT)
                                .addProperty("title", of(SchemaType.STRING))
                                .addProperty("status", of(SchemaType.INTEGER))
                                .addProperty("detail", of(SchemaType.STRING)));
        Function<Class<?>, Schema> schemas =
                type -> requireNonNull(api.getComponents().getSchemas().get(type.getSimpleName()), type.getName());
        for (Class<?> reply : REPLIES) {
            schemas.apply(reply)
                    .required(Stream.of(reply.getRecordComponents())
                            .map(RecordComponent::getName)
                            .toList());
        }
        Stream.concat(REPLIES.stream(), REQUESTS.stream()).forEach(type -> allowNulls(type, schemas.apply(type)));

        Schema value = of(SchemaType.STRING, SchemaType.NUMBER, SchemaType.BOOLEAN);
        schemas.apply(RunRequest.class)
                .addProperty(
                        "settings",
                        of(SchemaType.OBJECT)
                                .description("The command's flags by name, each with a value or a list of values")
                                .additionalPropertiesSchema(OASFactory.createSchema()
                                        .addAnyOf(value)
                                        .addAnyOf(of(SchemaType.ARRAY).items(value))));

        api.getPaths()
                .getPathItems()
                .forEach((path, item) -> item.getOperations().forEach((method, operation) -> {
                    addErrors(path, method == PathItem.HttpMethod.GET, operation);
                    addSuccesses(method + " " + path, operation);
                }));
    }

    private static void allowNulls(Class<?> type, Schema schema) {
        for (RecordComponent field : type.getRecordComponents()) {
            if (field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                Schema plain = requireNonNull(schema.getProperties().get(field.getName()));
                schema.addProperty(
                        field.getName(),
                        OASFactory.createSchema().addAnyOf(plain).addAnyOf(of(SchemaType.NULL)));
            }
        }
    }

    private static void addErrors(String path, boolean reads, Operation operation) {
        Map<Integer, String> errors = new TreeMap<>(Map.of(
                400, "A parameter, or the body, is wrong",
                401, "The token is missing or unknown",
                403, "The token, or the page's origin, does not allow this",
                500, "The server failed; its log says why",
                503, "The database or the object store did not answer"));
        if (path.contains("{")) {
            errors.put(404, "There is no such thing");
        }
        if ((!reads && path.contains("/runs")) || path.matches(".*/(records|ranges)")) {
            errors.put(409, "The state of the run or revision does not allow this");
        }
        if (operation.getRequestBody() != null) {
            errors.put(413, "The body is too large");
            errors.put(415, "The body has another Content-Type");
        }
        if (!reads && path.matches(".*/(runs|downloads|retry|restore|reject)")) {
            errors.put(429, "The queue is full");
        }
        if (path.contains("/artifacts/")) {
            errors.put(416, "The range has none of the file's bytes");
        }
        errors.forEach((status, meaning) -> operation
                .getResponses()
                .addAPIResponse(
                        status.toString(),
                        reply(
                                meaning,
                                Problem.MEDIA_TYPE,
                                OASFactory.createSchema().ref(SCHEMAS + "Problem"))));
    }

    private static void addSuccesses(String route, Operation operation) {
        APIResponses replies = operation.getResponses();
        if (route.matches("POST .*/(runs|downloads|restore)")) {
            replies.addAPIResponse(
                    "201",
                    reply(
                            "A revision was made; Location has its address",
                            "application/json",
                            OASFactory.createSchema().ref(SCHEMAS + "Submitted")));
        } else if (route.endsWith("/ranges")) {
            replies.addAPIResponse(
                    "200",
                    reply(
                            "A GeoJSON FeatureCollection, with each feature's taxon",
                            "application/geo+json",
                            of(SchemaType.OBJECT)
                                    .addProperty("type", of(SchemaType.STRING))
                                    .addProperty(
                                            "features", of(SchemaType.ARRAY).items(of(SchemaType.OBJECT)))));
        } else if (route.contains("/artifacts/")) {
            Schema file = of(SchemaType.STRING).format("binary");
            replies.addAPIResponse("200", reply("The file, with its ETag", "*/*", file));
            replies.addAPIResponse("206", reply("The bytes that Range asked for", "*/*", file));
            replies.addAPIResponse("304", OASFactory.createAPIResponse().description("The file still has that ETag"));
            for (String header : List.of("Range", "If-Range", "If-None-Match")) {
                operation.addParameter(OASFactory.createParameter()
                        .name(header)
                        .in(Parameter.In.HEADER)
                        .schema(of(SchemaType.STRING)));
            }
        }
    }

    private static APIResponse reply(String meaning, String type, Schema schema) {
        return OASFactory.createAPIResponse()
                .description(meaning)
                .content(OASFactory.createContent()
                        .addMediaType(type, OASFactory.createMediaType().schema(schema)));
    }

    private static Schema of(SchemaType... types) {
        return OASFactory.createSchema().type(List.of(types));
    }
}
