package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lore.core.Text;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import org.junit.jupiter.api.Test;

/** Makes docs/settings.md from the settings' declarations, and holds the page to it. */
class SettingsReferenceTest {
    @Test
    void theReferenceIsUpToDate() throws IOException {
        Path made = Files.writeString(Path.of("target/settings.md"), page());

        assertThat(Files.readString(Path.of("../docs/settings.md")).equals(Files.readString(made)))
                .as("docs/settings.md is out of date: copy cli/target/settings.md over it")
                .isTrue();
    }

    private static String page() {
        StringBuilder page = new StringBuilder("""
                # Settings

                This page is generated from the declarations in the code. Each flag is also a key of a `--config` YAML file and, for a run, a field of the API's `settings`. Every command takes `--config FILE`, `--log-level` and `--debug`.
                """);
        Map<SettingGroup, String> firstShownUnder = new HashMap<>();
        for (Command command : Commands.all()) {
            page.append("\n## lore ")
                    .append(command.name())
                    .append("\n\n")
                    .append(command.summary())
                    .append('\n');
            List<String> shared = command.groups().stream()
                    .filter(firstShownUnder::containsKey)
                    .map(group -> Text.format(
                            "\"%s\" of [%2$s](#lore-%2$s)",
                            group.title().replaceFirst(" \\(.*", ""), firstShownUnder.get(group)))
                    .toList();
            if (!shared.isEmpty()) {
                page.append("\nIt takes ").append(String.join(", ", shared)).append(".\n");
            }
            for (SettingGroup group : command.groups()) {
                if (!group.settings().isEmpty() && firstShownUnder.putIfAbsent(group, command.name()) == null) {
                    page.append("\n| ").append(group.title()).append(" | Default | |\n|---|---|---|\n");
                    group.settings().forEach(setting -> page.append(row(setting)));
                }
            }
        }
        return page.toString();
    }

    private static String row(Setting<?> setting) {
        boolean choices = setting.label().contains("|");
        String value = setting.arity() == Setting.Arity.NONE
                ? ""
                : " " + (choices ? "CHOICE" : setting.label()) + (setting.arity() == Setting.Arity.MANY ? "..." : "");
        String fallback = setting.arity() == Setting.Arity.NONE
                ? ""
                : String.join(" ", setting.fallback().orElse(List.of()));
        String help = setting.help() + (choices ? " One of " + setting.label().replace("|", ", ") + "." : "");
        return Text.format(
                "| `%s%s` | %s | %s |\n",
                setting.flag(), value, fallback, help.replace("|", "\\|").replace("<", "&lt;"));
    }
}
