package lore.core.records;

import java.util.Locale;

/** How a record got its name. */
public enum Method {
    /** Its uncertainty disc meets one range only, and nothing outweighs that. */
    GEO,
    /** The model chose. */
    ML,
    /** The model chose, less surely than the threshold. */
    ML_LOW_CONFIDENCE,
    /** A voucher or DNA says so. */
    CONFIRMED,
    /** It has no name, for a stated reason. */
    EXCLUDED,
    /** It already bore the name. Only with --include-identified. */
    IDENTIFIED,
    /** It has no usable position, and was named from its region. Only with --name-unplaced. */
    REGION;

    /** As written in the disambiguation_method column. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
