package lore.geo.names;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A name in a checklist. A part that the checklist lacks is empty.
 *
 * @param name canonical
 * @param classification the higher taxa by rank, in lower case: "family" to "Cricetidae"
 */
public record Taxon(String id, String name, String authorship, String rank, Map<String, String> classification) {
    /** Those that are written out, from the top. */
    public static final List<String> RANKS = List.of("kingdom", "phylum", "class", "order", "family", "genus");

    static final Taxon NONE = new Taxon("", "", "", "", Map.of());

    public String at(String higherRank) {
        return classification.getOrDefault(higherRank, "");
    }

    boolean isWithin(String higherTaxon) {
        return name.equalsIgnoreCase(higherTaxon)
                || classification.values().stream().anyMatch(higherTaxon::equalsIgnoreCase);
    }

    /** With enough to tell it from a homonym. */
    String described() {
        String group = Stream.of(at("kingdom"), at("family"))
                .filter(taxon -> !taxon.isEmpty())
                .collect(joining(", "));
        return (name + " " + authorship).strip() + (group.isEmpty() ? "" : " [" + group + "]");
    }
}
