package lore.geo.screening;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.core.input.CellText;

/** Country codes and names as people write them, brought to ISO 3166-1 alpha-2. */
public final class Countries {
    /** Kosovo has only a code by custom, which GBIF uses. */
    private static final Set<String> CODES =
            Stream.concat(Stream.of(Locale.getISOCountries()), Stream.of("XK")).collect(Collectors.toUnmodifiableSet());

    /** Territories that maps often draw as part of another country, and countries that they often draw apart. */
    private static final Map<String, List<String>> DRAWN_AS = Map.ofEntries(
            Map.entry("GF", List.of("FR")),
            Map.entry("GP", List.of("FR")),
            Map.entry("MQ", List.of("FR")),
            Map.entry("RE", List.of("FR")),
            Map.entry("YT", List.of("FR")),
            Map.entry("SJ", List.of("NO")),
            Map.entry("BV", List.of("NO")),
            Map.entry("BQ", List.of("NL")),
            Map.entry("CX", List.of("AU")),
            Map.entry("CC", List.of("AU")),
            Map.entry("TK", List.of("NZ")),
            Map.entry("EH", List.of("MA")),
            Map.entry("FI", List.of("AX")),
            Map.entry("CN", List.of("HK", "MO")),
            Map.entry("US", List.of("PR", "VI", "GU", "AS", "MP", "UM")));

    private static final String OTHER_NAMES =
            "US=usa,unitedstatesofamerica,eua GB=uk,greatbritain,england,scotland,wales,northernireland"
                    + " RU=russianfederation CZ=czechrepublic CI=ivorycoast MM=myanmar,burma TR=turkey,turkiye SZ=swaziland NL=holland,thenetherlands"
                    + " CD=democraticrepublicofthecongo,drcongo,zaire CG=republicofthecongo KR=republicofkorea TZ=unitedrepublicoftanzania";

    /** Loading the names takes a while, and most files have codes. */
    private static final class Names {
        static final Map<String, String> CODES_BY_KEY = new HashMap<>();

        static {
            for (String code : Locale.getISOCountries()) {
                Locale country = new Locale("", code);
                Stream.of("en", "es", "pt", "fr", "de")
                        .forEach(language ->
                                CODES_BY_KEY.putIfAbsent(key(country.getDisplayCountry(new Locale(language))), code));
                CODES_BY_KEY.put(key(country.getISO3Country()), code);
            }
            for (String entry : OTHER_NAMES.split(" ", -1)) {
                Stream.of(entry.substring(3).split(",", -1))
                        .forEach(name -> CODES_BY_KEY.put(name, entry.substring(0, 2)));
            }
            CODES_BY_KEY.remove("congo"); // either of two
        }
    }

    private Countries() {}

    /** From a two- or three-letter code, or a name in one of five languages; empty if it is none of these. */
    public static String codeOf(String written) {
        String text = CellText.trim(written).toUpperCase(Locale.ROOT);
        return text.isEmpty() || CODES.contains(text) ? text : Names.CODES_BY_KEY.getOrDefault(key(written), "");
    }

    /** The codes under which a map may draw the country's land. */
    static List<String> drawnAs(String code) {
        return Stream.concat(Stream.of(code), DRAWN_AS.getOrDefault(code, List.of()).stream())
                .toList();
    }

    private static String key(String name) {
        return CellText.key(name.replace("&", "and"));
    }
}
