package lore.viz;

import java.util.List;
import lore.core.stage.Stage;
import lore.viz.map.MapStage;
import lore.viz.report.ReportStage;

/** The stages that show a run's results. */
public final class VizStages {
    private VizStages() {}

    public static List<Stage> all() {
        return List.of(new MapStage(), new ReportStage());
    }
}
