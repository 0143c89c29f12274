package lore.geo.names;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a checklist makes of a name.
 *
 * @param notes in bdc's words: a status, then what happened on the way
 * @param accepted one with no name if the match is unresolved
 * @param suggested the listed spelling, if the name was misspelled
 * @param similarity of that spelling, 0 to 1; NaN without one
 * @param alternatives the names between which it could not choose
 */
public record NameMatch(
        List<String> notes, Taxon accepted, String suggested, double similarity, List<String> alternatives) {
    static final String ACCEPTED = "accepted";
    static final String SYNONYM = "synonym";
    static final String NOT_FOUND = "notFound";
    static final String MULTIPLE_ACCEPTED = "multipleAccepted";
    static final String MISSPELLED = "wasMisspelled";
    static final String REPLACED = "replaceSynonym";
    static final String NO_ACCEPTED_NAME = "noAcceptedName";

    /** Not one of bdc's: the subspecies is not listed, but its species is. */
    static final String SPECIES_ONLY = "speciesOnly";

    static final NameMatch NONE = unresolved(List.of(), NOT_FOUND);

    static NameMatch resolved(Taxon accepted, boolean fromSynonym) {
        return new NameMatch(
                fromSynonym ? List.of(ACCEPTED, REPLACED) : List.of(ACCEPTED), accepted, "", Double.NaN, List.of());
    }

    static NameMatch unresolved(List<String> alternatives, String... notes) {
        return new NameMatch(List.of(notes), Taxon.NONE, "", Double.NaN, alternatives);
    }

    public boolean isResolved() {
        return !accepted.name().isEmpty();
    }

    /** "accepted | wasMisspelled". */
    public String note() {
        return String.join(" | ", notes);
    }

    NameMatch misspelled(String listed, double likeness) {
        List<String> more = new ArrayList<>(notes);
        more.add(1, MISSPELLED);
        return new NameMatch(more, accepted, listed, likeness, alternatives);
    }

    NameMatch speciesOnly() {
        return new NameMatch(
                Stream.concat(notes.stream(), Stream.of(SPECIES_ONLY)).toList(),
                accepted,
                suggested,
                similarity,
                alternatives);
    }
}
