package lore.core.records;

import java.util.List;
import lore.core.table.Table;

/**
 * The columns that LORE puts after a record's own. Those that start with {@code lore_} are its reading of the record;
 * the record's own cells are never changed.
 */
public final class RecordColumns {
    public static final String PREFIX = "lore_";

    /** Text: the record's identifier, given or generated. May repeat. It is the first column that is not the user's. */
    public static final String ID = "lore_id";

    /** Doubles, WGS 84 degrees; NaN when the record has no usable position. */
    public static final String LATITUDE = "lore_latitude";

    public static final String LONGITUDE = "lore_longitude";

    /** Doubles, metres, as stated; 10 km in place of a software default; NaN when missing. */
    public static final String STATED_UNCERTAINTY = "lore_stated_uncertainty_m";

    /** Floats, 1 to 366; NaN when the season is unknown. */
    public static final String DAY_OF_YEAR = "lore_day_of_year";

    /** Text: the cleaned name that made it a record of a source taxon, as "Genus epithet". */
    public static final String SOURCE_NAME = "lore_source_name";

    /** Text: the name that it is filed under, with any subspecies, as "Genus epithet subspecies". */
    public static final String FILED_NAME = "lore_filed_name";

    /** Text: the checks that it failed, joined by " | ". */
    public static final String FLAGS = "lore_flags";

    /** Flags: a check casts doubt on it, so it is named but not trained on. */
    public static final String DOUBTFUL = "lore_doubtful";

    /** Text: why it cannot be placed; empty when it can. */
    public static final String EXCLUSION = "lore_exclusion";

    /** Doubles, metres: the radius of the disc that was laid on the ranges. */
    public static final String RADIUS = "lore_radius_m";

    private RecordColumns() {}

    /** The names of the user's own columns. */
    public static List<String> own(Table records) {
        List<String> names = records.names();
        return records.has(ID) ? names.subList(0, names.indexOf(ID)) : names;
    }
}
