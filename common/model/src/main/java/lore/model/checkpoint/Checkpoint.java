package lore.model.checkpoint;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.storage.Json;
import lore.model.assigning.Ensemble;
import lore.model.assigning.Neighbours;
import lore.model.assigning.TrendSurface;
import lore.model.evidence.EvidenceModel;
import lore.model.learning.Scaling;
import lore.model.network.Network;
import lore.model.trees.Trees;

/**
 * All that is needed to decide records that arrive later, as JSON.
 *
 * @param ensemble shares out the ground where the maps overlap or leave a gap
 * @param evidence one model, or none in format 1 and for the models that take the maps at their word
 * @param envelope the values that each feature took in training
 * @param confidenceThreshold the default for lore predict; 0 for none
 * @param settings those that it was trained with, for the record
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record Checkpoint(
        int formatVersion,
        Ensemble ensemble,
 @JsonSetter(nulls = Nulls.AS_EMPTY) List<EvidenceModel> evidence, Scaling envelope,
        double confidenceThreshold,
        Map<String, Object> settings) {
    public static final int FORMAT_VERSION = 2;

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    private record Header(int formatVersion) {}

    public Optional<EvidenceModel> evidenceModel() {
        return evidence.stream().findFirst();
    }

    /** The seed that it was trained with. */
    public int seed() {
        return Settings.DEFAULTS.with(RunSettings.SEED, settings.getOrDefault(RunSettings.SEED.name(), Settings.DEFAULTS.get(RunSettings.SEED))).get(RunSettings.SEED);
    }

    /** Makes ready what reading one and scoring with it will need. */
    public static void preload() {
        Stream.of(Header.class, Checkpoint.class, Network.class, Trees.class, TrendSurface.class, Neighbours.class)
                .forEach(Json.MAPPER::readerFor);
        Trees.preload();
    }

    public static Checkpoint read(Path file) {
        try {
            int version = Json.read(file, Header.class).formatVersion();
            if (version > FORMAT_VERSION) {
                throw new BadInputException(Text.format(
                        "%s has format %d, and this LORE reads up to %d. Upgrade LORE.",
                        file, version, FORMAT_VERSION));
            }
            if (version < 1) {
                throw new IOException("no format_version");
            }
            return Json.MAPPER
                    .readerFor(Checkpoint.class)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(file.toFile());
            
        } catch (IOException e) {
            throw new BadInputException(
                    file
                            + " is damaged, or is not a checkpoint.json from lore train. The Python LORE's checkpoint.pt cannot be read: train again.",
                    e);
        }
    }

    public void write(Path file) throws IOException {
        Json.MAPPER.writer().without(SerializationFeature.INDENT_OUTPUT).writeValue(file.toFile(), this);
    }
}
