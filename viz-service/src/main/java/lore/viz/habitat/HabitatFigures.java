package lore.viz.habitat;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import lore.core.evaluation.HabitatResults;
import lore.core.settings.Setting;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;

/** Draws the maps and charts of habitat models, if there are any. */
public final class HabitatFigures implements Stage {

    private final List<String> scenarios;

    /** With the names of the scenarios that were projected onto, besides the present. */
    public HabitatFigures(Collection<String> scenarios) {
        this.scenarios = Stream.concat(Stream.of(""), scenarios.stream()).toList();
    }

    @Override
    public String name() {
        return "habitat-figures";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of();
    }

    @Override
    public List<Artifact> inputs() {
        Stream<Artifact> rasters = scenarios.stream()
                .flatMap(
                        scenario -> HabitatResults.RASTERS.stream().map(name -> HabitatResults.raster(scenario, name)));
        return Stream.concat(Stream.of(HabitatResults.FILE, Artifact.RANGES), rasters)
                .toList();
    }

    @Override
    public void run(StageRun run) throws IOException {
        if (!run.has(HabitatResults.FILE)) {
            return;
        }
        HabitatResults results = Json.read(run.file(HabitatResults.FILE), HabitatResults.class);
        // A run's folder may also hold what lore habitat projected onto other scenarios, and drew itself.
        RasterFigure.write(
                results.maps().stream()
                        .filter(map -> inputs().contains(new Artifact(map.raster())))
                        .toList(),
                List.of(),
                run);
        for (HabitatResults.Study study : results.studies()) {
            String prefix =
                    results.studies().size() == 1 ? "" : study.subject().replaceAll("[^\\p{L}\\p{N}]+", "_") + "-";
            for (var chart : new StudyCharts(study).all().entrySet()) {
                run.write(
                        new Artifact("habitat/" + prefix + chart.getKey() + ".png"),
                        chart.getValue().get()::write);
            }
        }
    }
}
