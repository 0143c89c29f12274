package lore.core.settings;

import java.util.List;

/** How rasters are read at the records. */
public final class FeatureSettings {
    public static final SettingGroup GROUP = new SettingGroup("Features");

    public static final Setting<List<Double>> NODATA = GROUP.add(Setting.number(
                    "nodata",
                    "Values that mean \"no data\" in rasters that do not say so.",
                    -Double.MAX_VALUE,
                    Double.MAX_VALUE)
            .many()
            .orElse());

    private FeatureSettings() {}
}
