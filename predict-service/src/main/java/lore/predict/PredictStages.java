package lore.predict;

import java.util.List;
import lore.core.stage.Stage;
import lore.predict.assigning.PredictStage;
import lore.predict.export.ExportStage;
import lore.predict.habitat.HabitatStage;
import lore.predict.richness.RichnessStage;

/** The stages of predict-service, in order. */
public final class PredictStages {
    private PredictStages() {}

    public static List<Stage> all() {
        return List.of(
                new PredictStage(),
                new ExportStage(),
                new HabitatStage(Source.PIPELINE),
                new RichnessStage(Source.PIPELINE));
    }
}
