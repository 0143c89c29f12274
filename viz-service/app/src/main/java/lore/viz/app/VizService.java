package lore.viz.app;

import jakarta.inject.Singleton;
import java.util.List;
import lore.core.stage.Stage;
import lore.platform.revisions.ServiceStages;
import lore.viz.VizStages;

/** Hands the viz stages to the platform. */
@Singleton
final class VizService implements ServiceStages {
    @Override
    public List<Stage> stages(Work work) {
        return work.request().passesEveryService() ? VizStages.all() : List.of();
    }
}
