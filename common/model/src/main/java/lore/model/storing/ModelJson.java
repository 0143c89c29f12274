package lore.model.storing;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.nio.file.Path;
import lore.core.storage.Json;
import lore.model.envelope.RangeEnvelope;
import lore.model.learning.AveragedModel;
import lore.model.learning.Model;
import lore.model.learning.OrderedClasses;
import lore.model.learning.PresenceModel;
import lore.model.maxent.Maxent;
import lore.model.network.Network;
import lore.model.regression.CurvedRegression;
import lore.model.regression.Mars;
import lore.model.regression.Regression;
import lore.model.trees.DownsampledForest;
import lore.model.trees.Trees;

/** JSON for records that hold fitted habitat models. Only the kinds listed here can be read, so reading runs no code. */
public final class ModelJson {

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = AveragedModel.class, name = "average"),
        @JsonSubTypes.Type(value = CurvedRegression.Fit.class, name = "curved-regression"),
        @JsonSubTypes.Type(value = DownsampledForest.Fit.class, name = "downsampled-forest"),
        @JsonSubTypes.Type(value = RangeEnvelope.Fit.class, name = "envelope"),
        @JsonSubTypes.Type(value = Mars.Fit.class, name = "mars"),
        @JsonSubTypes.Type(value = Maxent.Fit.class, name = "maxent"),
        @JsonSubTypes.Type(value = Network.class, name = "network"),
        @JsonSubTypes.Type(value = OrderedClasses.Fit.class, name = "ordered-classes"),
        @JsonSubTypes.Type(value = PresenceModel.class, name = "presence"),
        @JsonSubTypes.Type(value = Regression.Fit.class, name = "regression"),
        @JsonSubTypes.Type(value = Trees.class, name = "trees")
    })
    private interface ModelTypes {}

    private static final ObjectMapper MAPPER = Json.MAPPER
            .copy()
            .addMixIn(Model.class, ModelTypes.class)
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(SerializationFeature.INDENT_OUTPUT)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private ModelJson() {}

    public static void write(Object value, Path file) throws IOException {
        MAPPER.writeValue(file.toFile(), value);
    }

    public static <T> T read(Path file, Class<T> type) throws IOException {
        T value = MAPPER.readValue(file.toFile(), type);
        if (value == null) {
            throw new IOException("It holds only a null");
        }
        return value;
    }
}
