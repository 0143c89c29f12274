package lore.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lore.core.BadInputException;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.storage.LooseFiles;
import lore.core.storage.RunStore;
import lore.feature.analysis.AnalysisStage;

/** Commands that look at the features and their rasters. */
final class FeatureCommands {

    private static final Setting<Path> FEATURES = Setting.input("features", "A features.parquet.");
    private static final Setting<Path> ANALYSIS_DIR =
            Setting.place("output-dir", "The folder to write to; analysis, beside the features, unless given.");

    private FeatureCommands() {}

    static List<Command> all() {
        return List.of(new Command(
                "analyze",
                "Rate each feature by how well it tells the taxa apart.",
                List.of(SettingGroup.of(
                        "Analysis",
                        FEATURES,
                        ANALYSIS_DIR,
                        RunSettings.RUN_TAG,
                        RunSettings.SEED,
                        RunSettings.WORKERS)),
                FeatureCommands::analyze));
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
