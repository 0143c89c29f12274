package lore.core.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import lore.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One setting, declared once. Its name is the flag, the YAML key and the API field. Immutable: each refining method
 * returns a copy.
 *
 * <pre>{@code Setting.number("dropout", "Share of units dropped in training.", 0, 0.95).orElse("0.1")}</pre>
 */
public final class Setting<T> {
    /** How many values follow the flag. */
    public enum Arity {
        NONE,
        ONE,
        MANY
    }

    /** What a value has to do with the result. */
    public enum Role {
        /** Changes the result, so it is part of a stage's fingerprint. */
        VALUE,
        /** A file or folder that is read. Its content is fingerprinted, not its path. */
        INPUT,
        /** A place on this machine, or the way the work is done. Never changes the result. */
        LOCAL,
        /** As LOCAL, and never written down. */
        SECRET
    }

    private final String name;
    private final String help;
    private final String label;
    private final Arity arity;
    private final Role role;
    private final Function<List<String>, T> parser;
    private final @Nullable List<String> fallback;

    private Setting(
            String name,
            String help,
            String label,
            Arity arity,
            Role role,
            Function<List<String>, T> parser,
            @Nullable List<String> fallback) {
        this.name = name;
        this.help = help;
        this.label = label;
        this.arity = arity;
        this.role = role;
        this.parser = parser;
        this.fallback = fallback;
    }

    /**
     * A setting with its own parser, which refuses a value by throwing {@link IllegalArgumentException} with the rest
     * of the sentence "--name ...", such as "must be a number".
     */
    public static <T> Setting<T> of(String name, String help, String label, Function<String, T> parser) {
        return new Setting<>(name, help, label, Arity.ONE, Role.VALUE, values -> parser.apply(only(values)), null);
    }

    public static Setting<Boolean> flag(String name, String help) {
        return new Setting<>(
                name, help, "", Arity.NONE, Role.VALUE, values -> Values.truth(only(values)), List.of("false"));
    }

    public static Setting<String> text(String name, String help) {
        return of(name, help, "TEXT", Values::text);
    }

    public static Setting<Integer> integer(String name, String help, int min, int max) {
        return of(name, help, "N", text -> Values.integer(text, min, max));
    }

    public static Setting<Double> number(String name, String help, double min, double max) {
        return of(name, help, "X", text -> Values.number(text, min, max));
    }

    public static Setting<String> choice(String name, String help, String... choices) {
        return of(name, help, String.join("|", choices), text -> Values.choice(text, List.of(choices)));
    }

    /** A choice among an enum's constants, spelled in lower case with hyphens. */
    public static <E extends Enum<E>> Setting<E> choice(String name, String help, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream().map(Setting::spelling).toList();
        return of(
                name, help, String.join("|", words), text -> constants.get(words.indexOf(Values.choice(text, words))));
    }

    /** How a constant is written as a value: RANGE_RULE is "range-rule". */
    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A file or folder that is read. */
    public static Setting<Path> input(String name, String help) {
        return of(name, help, "PATH", Values::path).as(Role.INPUT);
    }

    /** A file or folder that is written, or a folder of shared downloads. */
    public static Setting<Path> place(String name, String help) {
        return of(name, help, "PATH", Values::path).as(Role.LOCAL);
    }

    /** With a default, written as a user would type it. */
    public Setting<T> orElse(String... values) {
        return new Setting<>(name, help, label, arity, role, parser, List.of(values));
    }

    public Setting<T> as(Role newRole) {
        return new Setting<>(name, help, label, arity, newRole, parser, fallback);
    }

    /** Takes several values, after one flag or by repeating it. {@code orElse()} makes the default none. */
    public Setting<List<T>> many() {
        Function<List<String>, List<T>> each = values ->
                values.stream().map(value -> parser.apply(List.of(value))).toList();
        return new Setting<>(name, help, label, Arity.MANY, role, each, fallback);
    }

    public String name() {
        return name;
    }

    public String flag() {
        return "--" + name;
    }

    public String help() {
        return help;
    }

    /** What stands for the value in help: "N", "PATH", "mean|median". */
    public String label() {
        return label;
    }

    public Arity arity() {
        return arity;
    }

    public Role role() {
        return role;
    }

    public boolean isPath() {
        return label.equals("PATH");
    }

    public Optional<List<String>> fallback() {
        return Optional.ofNullable(fallback);
    }

    T parse(List<String> values) {
        try {
            return parser.apply(values);
        } catch (IllegalArgumentException e) {
            String given = role == Role.SECRET ? "" : " (given: " + String.join(" ", values) + ")";
            throw new BadInputException(flag() + " " + e.getMessage() + given + ".", e);
        }
    }

    private static String only(List<String> values) {
        if (values.size() != 1) {
            throw new IllegalArgumentException("takes one value");
        }
        return values.get(0);
    }

    @Override
    public String toString() {
        return flag();
    }
}
