package lore.predict.habitat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lore.core.BadInputException;
import lore.core.evaluation.HabitatResults;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.gis.background.BackgroundDesign;
import lore.gis.layers.RasterStack;

/** Projects the models that an earlier command saved. */
final class SavedProjection {

    private SavedProjection() {}

    static void write(Settings given, StageRun run) throws IOException {
        refuseFittingFlags(given);
        Path source = given.get(HabitatOptions.SAVED_MODEL);
        SavedModels top = SavedModels.read(source);
        Settings options = top.under(given);
        List<String> places = options.get(HabitatOptions.RASTERS);
        boolean projects = !options.get(HabitatOptions.PROJECT).isEmpty();
        if (places.isEmpty() && !projects) {
            throw new BadInputException("Say what to project the saved models onto, with --rasters or --project.");
        }
        RasterStack stack = places.isEmpty()
                ? new RasterStack(List.of())
                : Scenarios.matched(
                        places,
                        top.variables(),
                        top.bands(),
                        projects ? List.of() : options.get(HabitatOptions.PROJECT_LABELS),
                        options,
                        run);
        Scenarios scenarios = Scenarios.open(new Predictors(top.variables(), stack), top.bands(), options, run);
        // Given both, --rasters is the present; otherwise the present is the map that was saved with the models.
        boolean ownPresent = !places.isEmpty() && scenarios.rasters().size() > 1;
        List<HabitatFolder> folders = new ArrayList<>();
        for (String name : top.folders().isEmpty() ? List.of("") : top.folders()) {
            SavedModels models = name.isEmpty() ? top : SavedModels.read(source.resolve(name));
            if (models.subjects().isEmpty() || !models.variables().equals(top.variables())) {
                throw new BadInputException(
                        source.resolve(name) + " was fitted again since, on other variables. Project it by itself.");
            }
            Optional<Path> baseline = Optional.of(source.resolve(name).resolve(HabitatResults.PRESENCE + ".tif"))
                    .filter(file -> !ownPresent && models.mapped() && Files.isRegularFile(file));
            if (baseline.isEmpty()
                    && !ownPresent
                    && !scenarios.rasters().isEmpty()
                    && !MapBand.withCutoffs(models).isEmpty()) {
                run.warn(
                        "The saved models have no presence.tif, so no range change is measured. For that, give today's rasters as --rasters and the others as --project.");
            }
            HabitatFolder folder = new HabitatFolder(name, run);
            folder.write(models, List.of(), scenarios, baseline, options);
            folders.add(folder);
        }
        if (!top.folders().isEmpty()) {
            new HabitatFolder("", run).gather(folders);
        }
    }

    private static void refuseFittingFlags(Settings options) {
        Set<Setting<?>> allowed = Set.of(HabitatOptions.SAVED_MODEL, HabitatOptions.RASTERS, BackgroundDesign.BBOX);
        List<String> idle = SettingGroup.flatten(List.of(
                        HabitatOptions.DATA,
                        HabitatOptions.BACKGROUND,
                        HabitatOptions.MODELS,
                        HabitatOptions.MAXENT,
                        HabitatOptions.VALIDATION))
                .stream()
                .filter(setting -> !allowed.contains(setting) && options.isGiven(setting))
                .map(Setting::flag)
                .toList();
        if (!idle.isEmpty()) {
            throw new BadInputException(
                    "--saved-model fits nothing, so it does not take " + String.join(", ", idle) + ".");
        }
    }
}
