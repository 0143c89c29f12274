package lore.core.taxa;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.core.input.CellText;

/**
 * The taxa that a user asked for. One word means a genus, and a species takes in its subspecies. Case, authorship and
 * underscores are ignored on both sides. Immutable.
 */
public final class TaxonSelection {
    private static final Pattern LABEL =
            Pattern.compile("(?i)(clade|lineage|form|type|mtdna|otu)\\b.*|\\d{1,3}|[A-KM-Z]\\d*|[IVX]+");

    /** What was given, by its canonical form in lower case. */
    private final Map<String, String> given = new LinkedHashMap<>();

    private TaxonSelection(List<String> names) {
        names.forEach(name -> given.putIfAbsent(keys(name).get(0), name));
    }

    public static TaxonSelection of(List<String> namesGiven) {
        return new TaxonSelection(namesGiven);
    }

    public boolean matches(String anySpelling) {
        return match(anySpelling).isPresent();
    }

    /** The narrowest of the given names that takes this one in, as it was given. */
    public Optional<String> match(String anySpelling) {
        return keys(anySpelling).stream().filter(given::containsKey).findFirst().map(given::get);
    }

    /** The given names that take in none of these. */
    public List<String> unmatched(Collection<String> spellings) {
        Set<String> found =
                spellings.stream().flatMap(name -> keys(name).stream()).collect(Collectors.toSet());
        return given.entrySet().stream()
                .filter(entry -> !found.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /**
     * The name, then its species and its genus. A label such as "Aus sp. 2", "Aus bus clade B" or "lineage_1" is no
     * Latin name, and its whole text tells it from its neighbours.
     */
    private static List<String> keys(String spelling) {
        ScientificName name = ScientificName.parse(spelling);
        String whole =
                CellText.trim(CellText.unaccented(spelling)).replace('_', ' ').replaceAll("\\s+", " ");
        String rest = name.authorship();
        boolean label = name.isEmpty()
                || (name.specificEpithet().isEmpty() && !name.qualifier().isEmpty())
                || LABEL.matcher(rest).matches();
        return Stream.of(label ? whole : name.canonical(), name.canonical(), name.binomial(), name.genus(), whole)
                .map(key -> key.toLowerCase(Locale.ROOT))
                .toList();
    }
}
