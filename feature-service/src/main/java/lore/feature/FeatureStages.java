package lore.feature;

import lore.feature.sampling.FeatureStage;
import java.util.List;
import lore.feature.sampling.Sampling;
import lore.core.stage.Stage;
/** The stages of feature-service, in order. */
public final class FeatureStages {
    private FeatureStages() {}

    public static List<Stage> all() {
        return all(Sampling.HERE);
    }

    public static List<Stage> all(Sampling sampling) {
        return List.of(new FeatureStage(sampling));
    }
}
