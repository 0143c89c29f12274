package lore.viz.habitat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import lore.core.evaluation.RichnessResults;
import lore.core.settings.Setting;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.gis.ranges.RangeTable;
import org.locationtech.jts.geom.Geometry;

/** Draws the richness maps, if there are any. */
public final class RichnessFigures implements Stage {

    private final Optional<List<Geometry>> outlines;

    /** With the outlines to draw on them; if none are given, a run's ranges. */
    public RichnessFigures(Optional<List<Geometry>> outlines) {
        this.outlines = outlines;
    }

    @Override
    public String name() {
        return "richness-figures";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of();
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(RichnessResults.FILE, RichnessResults.RASTER, Artifact.RANGES);
    }

    @Override
    public void run(StageRun run) throws IOException {
        if (run.has(RichnessResults.FILE)) {
            List<Geometry> lines = outlines.orElseGet(() -> run.has(Artifact.RANGES)
                    ? List.copyOf(RangeTable.read(run.table(Artifact.RANGES)).values())
                    : List.of());
            RasterFigure.write(
                    Json.read(run.file(RichnessResults.FILE), RichnessResults.class)
                            .maps(),
                    lines,
                    run);
        }
    }
}
