package lore.platform;

import java.util.Locale;
import java.util.Optional;
import lore.core.Environment;
import lore.core.api.Job;
import lore.core.settings.PipelineSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;

/** The settings that are a machine's own, such as --workers and --gbif-url. A service reads them as LORE_WORKERS and so on. */
public final class ServerSettings {
    private ServerSettings() {}

    public static Settings over(Settings asked) {
        Settings settings = asked;
        for (Setting<?> setting : PipelineSettings.ALL) {
            Optional<String> value = Environment.find(
                    "LORE_" + setting.name().toUpperCase(Locale.ROOT).replace('-', '_'));
            if (value.isPresent() && !Job.travels(setting) && !setting.isPath()) {
                settings = settings.with(setting, value.get());
            }
        }
        return settings;
    }
}
