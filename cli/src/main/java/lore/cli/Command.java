package lore.cli;

import java.util.List;
import java.util.function.BiConsumer;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;

/**
 * One word after {@code lore}.
 *
 * @param name may be two words, as in "stack up"
 * @param groups its flags, under the headings that help shows
 */
public record Command(String name, String summary, List<SettingGroup> groups, BiConsumer<Settings, Terminal> action) {}
