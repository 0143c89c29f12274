package lore.predict.habitat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lore.core.BadInputException;
import lore.core.evaluation.HabitatResults;
import lore.core.evaluation.RasterMap;
import lore.core.records.FeatureColumns;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.storage.SideFiles;
import lore.core.table.CsvOutput;
import lore.core.table.Table;
import lore.gis.layers.Layer;
import lore.gis.layers.RasterStack;
import lore.gis.tables.PointTable;

/** Fits habitat models and projects them: from a user's table, or for each new taxon of a run. */
final class Habitat {

    private static final Set<String> RASTER_EXTENSIONS = Set.of("tif", "tiff", "vrt", "img", "nc", "grd", "asc", "bil");

    /** A user's table to predict onto, and the variables of its rows. */
    private record Target(Table own, Table variables) {}

    private final Settings options;
    private final StageRun run;

    /** What to predict onto, opened before any fitting so that a fault in it shows at once. */
    private final Map<String, RasterStack> rasters = new LinkedHashMap<>();

    private final Map<String, Target> tables = new LinkedHashMap<>();

    private Habitat(Settings options, StageRun run, Predictors predictors) {
        this.options = options;
        this.run = run;

        if (predictors.areAllRasters()) {
            rasters.put("", predictors.stack());
        }
        HabitatOptions.scenarios(options).forEach((name, place) -> {
            if (isRaster(place)) {
                rasters.put(
                        name,
                        predictors.from(RasterStack.at(List.of(place), options.get(FeatureSettings.NODATA))
                                .labelled(options.get(HabitatOptions.PROJECT_LABELS))));
            } else {
                PointTable points = PointTable.read(Path.of(place), options, run::warn);
                tables.put(
                        name,
                        new Target(
                                points.table(),
                                predictors.preferring(points.table()).at(points, run)));
            }
        });
    }

    private static boolean isRaster(String place) {
        return place.contains("://")
                || Files.isDirectory(Path.of(place))
                || RASTER_EXTENSIONS.contains(SideFiles.extension(place));
    }

    static void ofSurvey(Settings options, StageRun run) throws IOException {
        Survey survey = Survey.read(options, run);
        Habitat habitat = new Habitat(options, run, survey.predictors());
        habitat.finish(List.of(new Study(survey.fitting(), options, run).conduct(survey.evaluation())), List.of());
    }

    /** Unless the variables are named, soil and land cover are left out: they are many, and mostly zeros. */
    static void ofRun(Table assignments, List<Layer> layers, Settings given, StageRun run) throws IOException {
        List<Layer> plain = layers.stream()
                .filter(layer -> layer.stream() == FeatureColumns.Stream.NUMERIC)
                .toList();
        boolean all = plain.isEmpty() || !given.get(HabitatOptions.VARIABLES).isEmpty();
        RasterStack stack = given.get(HabitatOptions.RASTERS).isEmpty()
                ? RasterStack.of(all ? layers : plain, given.get(FeatureSettings.NODATA))
                : RasterStack.at(given.get(HabitatOptions.RASTERS), given.get(FeatureSettings.NODATA));
        if (stack.bands().isEmpty()) {
            throw new BadInputException("Habitat models need rasters, and the run has none.");
        }
        AssignedTaxa assigned = new AssignedTaxa(assignments);
        Settings options = assigned.withRegion(given);
        Predictors predictors = Predictors.of(stack, Table.EMPTY, List.of(), options);
        Habitat habitat = new Habitat(options, run, predictors);
        List<Study.Outcome> outcomes = new ArrayList<>();
        List<Claim> claims = new ArrayList<>();
        for (Observations taxon : assigned.observations(predictors, options, run)) {
            Study.Outcome outcome = new Study(taxon, options, run).conduct(Optional.empty());
            outcomes.add(outcome);
            claims.add(Claim.of(outcome.models().headline(taxon.examples().table()), taxon));
        }
        if (!outcomes.isEmpty()) {
            habitat.finish(outcomes, claims);
        }
    }

    private void finish(List<Study.Outcome> outcomes, List<Claim> claims) throws IOException {
        List<HabitatModels> subjects =
                outcomes.stream().map(Study.Outcome::models).toList();
        List<RasterMap> maps = new ArrayList<>();
        for (var scenario : rasters.entrySet()) {
            maps.addAll(
                    new RasterProjection(subjects, claims, scenario.getKey()).write(scenario.getValue(), options, run));
        }
        for (var scenario : tables.entrySet()) {
            Table projected = HabitatTables.projected(
                    scenario.getValue().own, scenario.getValue().variables, subjects, !claims.isEmpty());
            run.write(
                    new Artifact("habitat/" + scenario.getKey() + "/predictions.csv"),
                    file -> CsvOutput.write(projected, file));
        }
        List<HabitatResults.Study> studies =
                outcomes.stream().map(Study.Outcome::results).toList();
        HabitatTables.write(studies, run);
        run.writeText(HabitatResults.FILE, Json.write(new HabitatResults(HabitatResults.FORMAT, studies, maps)));
        run.processed(studies.stream().mapToLong(HabitatResults.Study::rows).sum());
    }
}
