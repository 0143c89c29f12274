package lore.core.records;

import java.util.List;
import java.util.regex.Pattern;

/** The words of the suggested_names column: the taxa whose range meets a record's disc, or why there are none. */
public final class RangeLabels {
    public static final String SEPARATOR = " | ";
    public static final String OUT_OF_RANGE = "out_of_range";
    public static final String EXCESSIVE_UNCERTAINTY = "excessive_uncertainty";

    private RangeLabels() {}

    public static List<String> taxa(String label) {
        return label.isEmpty() || label.equals(OUT_OF_RANGE) || label.equals(EXCESSIVE_UNCERTAINTY)
                ? List.of()
                : List.of(label.split(Pattern.quote(SEPARATOR), -1));
    }
}
