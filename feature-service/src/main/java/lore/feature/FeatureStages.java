package lore.feature;

import java.util.List;
import lore.core.stage.Stage;
import lore.feature.analysis.AnalysisStage;
import lore.feature.sampling.FeatureStage;
import lore.feature.sampling.Sampling;

/** The stages of feature-service, in order. */
public final class FeatureStages {
    private FeatureStages() {}

    public static List<Stage> all() {
        return all(Sampling.HERE);
    }

    public static List<Stage> all(Sampling sampling) {
        return List.of(new FeatureStage(sampling), new AnalysisStage());
    }
}
