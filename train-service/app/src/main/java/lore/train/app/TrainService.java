package lore.train.app;

import jakarta.inject.Singleton;
import java.util.List;
import lore.core.stage.Stage;
import lore.platform.revisions.ServiceStages;
import lore.train.TrainStages;

/** Hands the train stages to the platform. */
@Singleton
final class TrainService implements ServiceStages {
    @Override
    public List<Stage> stages(Work work) {
        return TrainStages.all();
    }
}
