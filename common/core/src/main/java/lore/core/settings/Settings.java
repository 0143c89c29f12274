package lore.core.settings;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import org.jspecify.annotations.Nullable;

/** The values that a user gave, checked against their declarations. Immutable. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of(), null);

    private final Map<Setting<?>, List<String>> given;
    private final @Nullable Set<Setting<?>> readable;

    private Settings(Map<Setting<?>, List<String>> given, @Nullable Set<Setting<?>> readable) {
        this.given = given;
        this.readable = readable;
    }

    /** Values by name, as in a YAML file or an API request. An underscore reads as a hyphen. */
    public static Settings parse(Map<String, List<String>> values, Collection<Setting<?>> known) {
        Map<String, Setting<?>> byName = new LinkedHashMap<>();
        known.forEach(setting -> byName.put(setting.name(), setting));
        Settings settings = DEFAULTS;
        for (Map.Entry<String, List<String>> entry : values.entrySet()) {
            String name = nameOf(entry.getKey());
            Setting<?> setting = byName.get(name);
            if (setting == null) {
                throw new BadInputException(
                        "There is no setting named " + entry.getKey() + "." + Text.didYouMean(name, byName.keySet()));
            }
            settings = settings.with(setting, entry.getValue());
        }
        return settings;
    }

    static String nameOf(String key) {
        return key.strip().toLowerCase(Locale.ROOT).replaceFirst("^--", "").replace('_', '-');
    }

    /** With values as a user would type them; a path or a number is taken by its text. */
    public Settings with(Setting<?> setting, Object... values) {
        return with(setting, Stream.of(values).map(String::valueOf).toList());
    }

    public Settings with(Setting<?> setting, List<String> values) {
        Object unused = setting.parse(values);
        Map<Setting<?>, List<String>> copy = new LinkedHashMap<>(given);
        copy.put(setting, List.copyOf(values));
        return new Settings(copy, readable);
    }

    public Settings without(Setting<?> setting) {
        Map<Setting<?>, List<String>> copy = new LinkedHashMap<>(given);
        copy.remove(setting);
        return new Settings(copy, readable);
    }

    public Settings overriddenBy(Settings other) {
        Map<Setting<?>, List<String>> copy = new LinkedHashMap<>(given);
        copy.putAll(other.given);
        return new Settings(copy, readable);
    }

    /** A view that refuses to give any other setting that changes results, so that a fingerprint cannot miss one. */
    public Settings restrictedTo(Collection<Setting<?>> declared) {
        return new Settings(given, Set.copyOf(declared));
    }

    /** The value or its default; without either, the user is told that the setting is required. */
    public <T> T get(Setting<T> setting) {
        return find(setting)
                .orElseThrow(() -> new BadInputException(setting.flag() + " is required: " + setting.help()));
    }

    public <T> Optional<T> find(Setting<T> setting) {
        return text(setting).map(setting::parse);
    }

    /** The value or its default, as typed. */
    public Optional<List<String>> text(Setting<?> setting) {
        return isGiven(setting) ? Optional.ofNullable(given.get(setting)) : setting.fallback();
    }

    public boolean isGiven(Setting<?> setting) {
        boolean changesResult = setting.role() == Setting.Role.VALUE || setting.role() == Setting.Role.INPUT;
        if (changesResult && readable != null && !readable.contains(setting)) {
            throw new IllegalStateException(setting + " is read by a stage that does not declare it");
        }
        return given.containsKey(setting);
    }

    /** The files that an input setting names. */
    public List<Path> paths(Setting<?> setting) {
        return text(setting).orElse(List.of()).stream().map(Values::path).toList();
    }

    /** The settings that were given a value, secrets left out. */
    public List<Setting<?>> given() {
        return given.keySet().stream()
                .filter(setting -> setting.role() != Setting.Role.SECRET)
                .toList();
    }
}
