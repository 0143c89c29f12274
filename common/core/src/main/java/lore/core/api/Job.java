package lore.core.api;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.settings.DownloadSettings;
import lore.core.settings.NameSettings;
import lore.core.settings.PipelineSettings;
import lore.core.settings.PredictSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RevisionSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;

/** A kind of work that a server does, with the settings that it takes. */
public record Job(String name, List<Setting<?>> settings) {
    public static final String SCREEN = "screen";
    public static final String NAMES = "names";

    /** A whole run, and what lore screen and lore names do. */
    public static List<Job> all() {
        List<Setting<?>> cleaning = SettingGroup.flatten(List.of(
                SettingGroup.of(
                        "",
                        RunSettings.RUN_TAG,
                        RunSettings.FORCE,
                        RunSettings.OCCURRENCES_FILE,
                        DownloadSettings.GBIF_DOI,
                        PredictSettings.RAW_CSV),
                RecordSettings.GROUP,
                ScreenSettings.GROUP,
                NameSettings.GROUP,
                RevisionSettings.GROUP));
        List<Setting<?>> whole = Stream.concat(
                        PipelineSettings.ALL.stream(), RevisionSettings.GROUP.settings().stream())
                .toList();
        return List.of(new Job(RunRequest.RUN, whole), new Job(SCREEN, cleaning), new Job(NAMES, cleaning));
    }

    public static Job of(String name) {
        return all().stream()
                .filter(job -> job.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The job must be one of "
                        + all().stream().map(Job::name).collect(joining(", ")) + "."));
    }

    /** Whether a setting goes to the server. Places, addresses, threads and passwords are each machine's own. */
    public static boolean travels(Setting<?> setting) {
        return setting.role() == Setting.Role.VALUE
                || setting.role() == Setting.Role.INPUT
                || setting.equals(RunSettings.RUN_TAG)
                || setting.equals(RunSettings.FORCE)
                || RevisionSettings.GROUP.settings().contains(setting);
    }
}
