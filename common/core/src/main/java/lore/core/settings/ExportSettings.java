package lore.core.settings;

import java.util.List;
import java.util.Set;

/** The formats that results are shared in, and what they must not give away. */
public final class ExportSettings {
    /** A format that the results can be written in, beside disambiguated.csv. */
    public enum Format {
        GPKG,
        PARQUET,
        DWCA
    }

    public static final SettingGroup GROUP = new SettingGroup("Sharing results");

    public static final Setting<List<Set<Format>>> EXPORT = GROUP.add(Choices.several(
                    "export", "Also write the results as GeoPackage, GeoParquet or Darwin Core Archive.", Format.class)
            .orElse());
    public static final Setting<Double> GENERALIZE_KM = GROUP.add(Setting.number(
            "generalize-km",
            "Blur sensitive records to the centres of grid cells this wide, and withhold their localities, in the result tables, exports and figures.",
            0.1,
            1000));
    public static final Setting<List<String>> SENSITIVE_TAXA = GROUP.add(Setting.text(
                    "sensitive-taxa", "The taxa that --generalize-km blurs; all unless given. One word means a genus.")
            .many()
            .orElse());

    private ExportSettings() {}

    public static List<Format> formats(Settings settings) {
        return Choices.chosen(settings.get(EXPORT));
    }
}
