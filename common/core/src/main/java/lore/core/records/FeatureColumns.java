package lore.core.records;

import java.util.List;
import lore.core.settings.Setting;
import lore.core.table.Table;

/**
 * The columns that features.parquet adds. All but the name and the nodata flag are floats in physical units, NaN at a
 * gap.
 */
public final class FeatureColumns {
    public static final String PREFIX = "feat_";
    public static final String LATITUDE = "feat_lat";
    public static final String LONGITUDE = "feat_lon";
    public static final String SIN_DAY = "feat_sin_doy";
    public static final String COS_DAY = "feat_cos_doy";

    /** Text. */
    public static final String NAME = "feat_taxon_name";

    /** The table's note that lists the features of a stream, one a line, is this plus the stream's name. */
    private static final String NOTE = "lore.features.";

    /** The kinds of feature that the network encodes apart. */
    public enum Stream {
        NUMERIC,
        SOIL,
        LAND_COVER,
        DATE,
        NAME
    }

    private FeatureColumns() {}

    /** A stream's columns, in table order; none when the stream is missing. */
    public static List<String> of(Table features, Stream stream) {
        return features.notes()
                .getOrDefault(NOTE + Setting.spelling(stream), "")
                .lines()
                .toList();
    }

    /** The table with these columns noted as the stream's. A raster's name alone could not tell. */
    public static Table noted(Table features, Stream stream, List<String> columns) {
        return features.withNote(NOTE + Setting.spelling(stream), String.join("\n", columns));
    }
}
