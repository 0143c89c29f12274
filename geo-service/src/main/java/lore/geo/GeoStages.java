package lore.geo;

import java.util.List;
import lore.core.stage.Stage;
import lore.geo.ranges.GeoStage;

/** The stages of geo-service, in order. */
public final class GeoStages {
    private GeoStages() {}

    public static List<Stage> all() {
        return List.of(new GeoStage());
    }
}
