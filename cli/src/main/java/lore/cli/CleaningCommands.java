package lore.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lore.core.settings.DownloadSettings;
import lore.core.settings.NameSettings;
import lore.core.settings.PredictSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.stage.Stage;
import lore.core.storage.LooseFiles;
import lore.geo.names.NamesStage;
import lore.geo.screening.ScreenStage;

/** Commands that clean records and names. */
final class CleaningCommands {
    private static final SettingGroup GBIF =
            SettingGroup.of("Downloads", DownloadSettings.GBIF_URL, DownloadSettings.RETRIES);

    private CleaningCommands() {}

    static List<Command> all() {
        return List.of(
                command(
                        new ScreenStage(),
                        "Sort records into clean and discarded ones, and say why.",
                        "screened",
                        ScreenSettings.GROUP,
                        NameSettings.GROUP,
                        SettingGroup.of(
                                "Downloads", GBIF.and(DownloadSettings.TDWG_URL).toArray(Setting<?>[]::new))),
                command(
                        new NamesStage(),
                        "Clean scientific names, and match them against a checklist.",
                        "names",
                        NameSettings.GROUP,
                        SettingGroup.of(
                                "Downloads",
                                GBIF.and(ScreenSettings.REFERENCE_DIR).toArray(Setting<?>[]::new))));
    }

    private static Command command(Stage stage, String summary, String defaultFolder, SettingGroup... more) {
        Setting<Path> folder =
                Setting.place("output-dir", "The folder for the results.").orElse(defaultFolder);
        SettingGroup files = SettingGroup.of(
                "Files", RunSettings.OCCURRENCES_FILE, folder, PredictSettings.RAW_CSV, RunSettings.WORKERS);
        return new Command(
                stage.name(),
                summary,
                Stream.concat(Stream.of(files, RecordSettings.GROUP), Stream.of(more))
                        .toList(),
                (settings, terminal) ->
                        SingleStage.run(stage, settings, LooseFiles.in(settings.get(folder), Map.of()), terminal));
    }
}
