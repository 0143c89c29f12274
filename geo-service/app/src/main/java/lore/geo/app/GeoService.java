package lore.geo.app;

import jakarta.inject.Singleton;
import java.util.List;
import lore.core.stage.Stage;
import lore.geo.GeoStages;
import lore.platform.revisions.ServiceStages;

/** Hands the geo stages to the platform. */
@Singleton
final class GeoService implements ServiceStages {
    @Override
    public List<Stage> stages(Work work) {
        return GeoStages.all();
    }
}
