package lore.core;

import java.util.Optional;

/** The LORE_ variables that LORE's own code reads. An empty one counts as unset. */
public final class Environment {
    private Environment() {}

    public static Optional<String> find(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }

    public static String required(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("Set " + name + "; see docs/services.md."));
    }

    public static long number(String name, long fallback) {
        Optional<String> text = find(name).map(String::strip);
        if (text.isPresent() && !text.get().matches("[1-9][0-9]{0,17}")) {
            throw new IllegalStateException(name + " must be a whole number above 0.");
        }
        return text.map(Long::parseLong).orElse(fallback);
    }
}
