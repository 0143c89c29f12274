package lore.viz;

import java.util.List;
import java.util.Optional;
import lore.core.stage.Stage;
import lore.viz.habitat.HabitatFigures;
import lore.viz.habitat.RichnessFigures;
import lore.viz.map.MapStage;
import lore.viz.report.ReportStage;

/** The stages that show a run's results. */
public final class VizStages {
    private VizStages() {}

    public static List<Stage> all() {
        return List.of(
                new MapStage(),
                new ReportStage(),
                new HabitatFigures(List.of()),
                new RichnessFigures(Optional.empty()));
    }
}
