package lore.core.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.input.CellText;

/** The names of countries and of their first-level divisions. scripts/rebuild-regions makes the list. */
final class RegionNames {
    private static final Pattern CODE = Pattern.compile("(?i)([a-z]\\.?){2,3}|[a-z]{2}-[a-z0-9]{1,3}");
    private static final Pattern KIND_OF_DIVISION = Pattern.compile(
            "(?i)\\b(state|estado|province|provincia|prov|department|departamento|region|prefecture|oblast)\\b(\\s+(of|de|do|del)\\b)?");
    private static final Set<String> KEYS =
            Stream.concat(listed(), translatedCountries()).map(RegionNames::key).collect(toUnmodifiableSet());

    private RegionNames() {}

    /** Whether the text is such a name, in any case and with or without accents, or a code such as NE or US-NE. */
    static boolean contains(String text) {
        return CODE.matcher(text).matches() || KEYS.contains(key(text));
    }

    private static String key(String name) {
        String key =
                CellText.key(KIND_OF_DIVISION.matcher(CellText.unaccented(name)).replaceAll(""));
        return key.isEmpty() ? name : key;
    }

    private static Stream<String> listed() {
        try (InputStream list = requireNonNull(RegionNames.class.getResourceAsStream("regions.txt"))) {
            return new String(list.readAllBytes(), UTF_8).lines().filter(line -> !line.startsWith("#"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<String> translatedCountries() {
        return Stream.of("en", "es", "pt", "fr", "de")
                .flatMap(language -> Stream.of(Locale.getISOCountries())
                        .map(code -> new Locale("", code).getDisplayCountry(new Locale(language))));
    }
}
