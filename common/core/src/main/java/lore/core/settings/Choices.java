package lore.core.settings;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A setting that picks any number of an enum's constants, separated by commas or spaces. */
final class Choices {
    private Choices() {}

    static <E extends Enum<E>> Setting<List<Set<E>>> several(String name, String help, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream().map(Setting::spelling).toList();
        Function<String, Set<E>> parser = text -> Stream.of(text.split("[,\\s]+", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> constants.get(words.indexOf(Values.choice(word, words))))
                .collect(toSet());
        return Setting.of(name, help, String.join(",", words), parser).many();
    }

    /** Each once, in the enum's order. */
    static <E extends Enum<E>> List<E> chosen(List<Set<E>> values) {
        return values.stream().flatMap(Set::stream).distinct().sorted().toList();
    }
}
