package lore.core.taxa;

import java.util.Set;

/**
 * A scientific name without its authors, year, subgenus and rank markers, in ASCII and the usual case. A part that the
 * name lacks is empty.
 *
 * <pre>{@code
 * Peromyscus (Peromyscus) maniculatus gambelii (Baird, 1857)  ->  Peromyscus maniculatus gambelii
 * LAMIACEAE Vitex cf. capitata Vahl                           ->  Vitex capitata, qualifier "cf."
 * }</pre>
 *
 * @param genus or any higher taxon that stands alone
 * @param infraspecificEpithet the lowest, where there are several
 * @param rankMarker "subsp.", "var.", "subvar." or "f."
 * @param qualifier "cf.", "aff.", "sp.", "s.l." and the like
 * @param hybrid it has a hybrid sign
 * @param otherParent of a hybrid formula, canonical
 * @param authorship as written, less accents, with any year
 */
public record ScientificName(
        String genus,
        String specificEpithet,
        String infraspecificEpithet,
        String rankMarker,
        String qualifier,
        boolean hybrid,
        String otherParent,
        String authorship) {
    public static final ScientificName NONE = new ScientificName("", "", "", "", "", false, "", "");

    /** Qualifiers that say how a name is meant, and cast no doubt on the identification. */
    private static final Set<String> CONFIDENT = Set.of("", "s.l.", "s.str.", "nov.");

    /** Never fails: text that holds no name gives {@link #NONE}. */
    public static ScientificName parse(String text) {
        return new NameParser(text).parse();
    }

    public boolean isEmpty() {
        return genus.isEmpty();
    }

    /** "Genus epithet", or the genus alone. */
    public String binomial() {
        return specificEpithet.isEmpty() ? genus : genus + " " + specificEpithet;
    }

    /** "Genus epithet subspecies", as far as it goes; for a hybrid formula, "Aus bus x Aus cus". */
    public String canonical() {
        String name = infraspecificEpithet.isEmpty() ? binomial() : binomial() + " " + infraspecificEpithet;
        return otherParent.isEmpty() ? name : name + " x " + otherParent;
    }

    /** Whoever identified it was not sure. */
    public boolean isUncertain() {
        return !CONFIDENT.contains(qualifier);
    }
}
