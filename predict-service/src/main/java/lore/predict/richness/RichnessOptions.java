package lore.predict.richness;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lore.core.input.Numbers;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.gis.background.BackgroundDesign;

/** The flags of {@code lore richness}. */
public final class RichnessOptions {

    public static final SettingGroup SPECIES = new SettingGroup("Species");

    public static final Setting<List<String>> RASTERS = SPECIES.add(Setting.text(
                    "rasters",
                    "Rasters or folders of them: a band for each species, holding its presence or suitability. Or folders that lore habitat wrote.")
            .many()
            .orElse());

    static {
        Stream.of(RunSettings.RANGES_FILE, RunSettings.NAME_COL, FeatureSettings.NODATA)
                .forEach(SPECIES::add);
    }

    static final Setting<Double> THRESHOLD = SPECIES.add(Setting.number(
            "threshold",
            "Count a species as present, and otherwise absent, where its average reaches this.",
            Double.MIN_NORMAL,
            1e9));
    static final Setting<Path> TABLE = SPECIES.add(
            Setting.input("species-table", "A table of species, with a Red List category, a range_km2, or both."));
    static final Setting<List<Map.Entry<String, Double>>> THREAT_WEIGHTS = SPECIES.add(Setting.of(
                    "threat-weights",
                    "Changes to the weights CR=10 EN=4 VU=1 NT=0.5 LC=0 DD=0.",
                    "CATEGORY=X",
                    RichnessOptions::weight)
            .many()
            .orElse());

    public static final SettingGroup GRID = SettingGroup.of("The grid", BackgroundDesign.BBOX);

    static final Setting<String> CRS = GRID.add(Setting.text("crs", "The first raster's, or WGS 84, unless given."));
    static final Setting<Double> CELL_SIZE = GRID.add(Setting.number(
            "cell-size",
            "In the units of that system. Unless given, the coarsest raster's, or about 1/500 of the ranges' width.",
            1e-9,
            1e7));
    static final Setting<String> TITLE =
            GRID.add(Setting.text("title", "What the maps show, such as \"Mammals of Borneo\"."));

    private RichnessOptions() {}

    private static Map.Entry<String, Double> weight(String text) {
        String[] parts = text.split("=", -1);
        if (parts.length != 2 || !(Numbers.parse(parts[1]) >= 0)) {
            throw new IllegalArgumentException("must be a category, an equals sign and a weight of 0 or more");
        }
        return Map.entry(Listing.code(parts[0]), Numbers.parse(parts[1]));
    }
}
