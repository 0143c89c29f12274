package lore.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lore.core.BadInputException;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.storage.LooseFiles;
import lore.core.storage.RunFolder;
import lore.core.storage.RunStore;
import lore.feature.analysis.AnalysisStage;
import lore.feature.clipping.RegionalCache;

/** Commands that look at the features and their rasters. */
final class FeatureCommands {

    private static final Setting<Path> FEATURES = Setting.input("features", "A features.parquet.");
    private static final Setting<Path> ANALYSIS_DIR =
            Setting.place("output-dir", "The folder to write to; analysis, beside the features, unless given.");

    private static final Setting<Path> LABELLED =
            Setting.place("occurrences", "The geo_disambiguated.parquet that lore geo wrote; the run's unless given.");

    private FeatureCommands() {}

    static List<Command> all() {
        return List.of(
                new Command(
                        "analyze",
                        "Rate each feature by how well it tells the taxa apart.",
                        List.of(SettingGroup.of(
                                "Analysis",
                                FEATURES,
                                ANALYSIS_DIR,
                                RunSettings.RUN_TAG,
                                RunSettings.SEED,
                                RunSettings.WORKERS)),
                        FeatureCommands::analyze),
                new Command(
                        "rasters",
                        "Save copies of the rasters, cut to the records' region. A run does not need them.",
                        List.of(SettingGroup.of(
                                "Clipping",
                                RunSettings.RUN_TAG,
                                LABELLED,
                                RunSettings.RASTER_DIR,
                                RegionalCache.MARGIN,
                                FeatureSettings.NODATA,
                                RunSettings.OUTPUT_DIR,
                                RunSettings.DATA_DIR,
                                RunSettings.WORKERS,
                                RunSettings.FORCE)),
                        FeatureCommands::clip));
    }

    /** The run's folder remembers the cache, so that an unchanged one is kept; but only when the records are its own. */
    private static void clip(Settings settings, Terminal terminal) {
        Path root = RunSettings.runFolder(settings);
        Path own = root.resolve(Artifact.LABELLED.path());
        Path records = settings.find(LABELLED).orElse(own);
        if (!Files.isRegularFile(records)) {
            throw new BadInputException("There is no file " + records + ". Label the records first, with lore geo.");
        }
        try (RunFolder folder = RunFolder.open(root)) {
            boolean same = records.toAbsolutePath()
                    .normalize()
                    .equals(own.toAbsolutePath().normalize());
            SingleStage.run(
                    new RegionalCache(),
                    settings,
                    same ? folder : new LooseFiles(Map.of(Artifact.LABELLED, records), folder::file),
                    terminal);
        }
    }

    private static void analyze(Settings settings, Terminal terminal) {
        Path features = settings.get(FEATURES);
        Path folder = settings.find(ANALYSIS_DIR).orElse(features.resolveSibling("analysis"));
        RunStore store = LooseFiles.in(folder, Map.of(Artifact.FEATURES, features));
        if (SingleStage.run(new AnalysisStage(), settings, store, terminal)
                .outputs()
                .isEmpty()) {
            throw new BadInputException(features + " has too few records to analyse.");
        }
    }
}
