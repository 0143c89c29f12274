package lore.core.settings;

import java.nio.file.Path;

/** How the map is drawn. */
public final class MapSettings {
    public static final SettingGroup GROUP = new SettingGroup("The map");

    public static final Setting<Path> BASEMAP_DIR = GROUP.add(
            Setting.input(
                    "basemap-dir",
                    "A folder of Natural Earth's 1:10 million shapefiles, which have every country's states. A run that downloads fills it. Without it, the built-in basemap is drawn."));
    public static final Setting<Double> BUFFER_DEG =
            GROUP.add(Setting.number("buffer-deg", "The margin about the records, in degrees.", 0, 90)
                    .orElse("1"));
    public static final Setting<Double> SCALE =
            GROUP.add(Setting.number("scale", "The size of the figure; 1 is 10 inches wide.", 0.1, 5)
                    .orElse("1"));
    public static final Setting<Integer> DPI =
            GROUP.add(Setting.integer("dpi", "Pixels to the inch.", 30, 1200).orElse("300"));
    public static final Setting<Double> CLIP_QUANTILE = GROUP.add(
            Setting.number("clip-quantile", "The share of records that may fall off each side of the map.", 0, 0.49)
                    .orElse("0.0005"));

    public static final Setting<Boolean> SYNTHETIC = GROUP.add(
            Setting.flag("synthetic", "Say on the map and in the report that the data are generated, not real."));

    private MapSettings() {}
}
