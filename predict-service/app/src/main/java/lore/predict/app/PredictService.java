package lore.predict.app;

import jakarta.inject.Singleton;
import java.util.List;
import lore.core.stage.Stage;
import lore.platform.revisions.ServiceStages;
import lore.predict.PredictStages;

/** Hands the predict stages to the platform. */
@Singleton
final class PredictService implements ServiceStages {
    @Override
    public List<Stage> stages(Work work) {
        return PredictStages.all();
    }
}
