package lore.core.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Settings that belong under one heading in help and in the reference page. */
public final class SettingGroup {
    private final String title;
    private final List<Setting<?>> settings = new ArrayList<>();

    public SettingGroup(String title) {
        this.title = title;
    }

    public static SettingGroup of(String title, Setting<?>... settings) {
        SettingGroup group = new SettingGroup(title);
        Collections.addAll(group.settings, settings);
        return group;
    }

    public <T> Setting<T> add(Setting<T> setting) {
        settings.add(setting);
        return setting;
    }

    public String title() {
        return title;
    }

    public List<Setting<?>> settings() {
        return List.copyOf(settings);
    }

    /** This group's settings and some more. */
    public List<Setting<?>> and(Setting<?>... others) {
        return Stream.concat(settings.stream(), Stream.of(others)).toList();
    }

    public static List<Setting<?>> flatten(List<SettingGroup> groups) {
        return groups.stream()
                .flatMap(group -> group.settings.stream())
                .distinct()
                .toList();
    }
}
