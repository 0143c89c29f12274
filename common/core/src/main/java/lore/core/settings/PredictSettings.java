package lore.core.settings;

/** Which records get a name, and how it is written. */
public final class PredictSettings {
    public static final SettingGroup GROUP = new SettingGroup("Assigning");

    public static final Setting<Double> CONFIDENCE_THRESHOLD = GROUP.add(Setting.number(
            "confidence-threshold", "A model's choice that is less sure than this is marked ml_low_confidence.", 0, 1));
    public static final Setting<Double> MAX_RANGE_DISTANCE_KM = GROUP.add(Setting.number(
                    "max-range-distance-km", "A record farther than this from every range and identified place is excluded.", 0, 20_100)
            .orElse("1000"));
    public static final Setting<Boolean> NAME_UNPLACED = GROUP.add(Setting.flag(
        "name-unplaced", "Name a record with no coordinates from its country, state and county, and a vague one from its whole disc."));
    public static final Setting<Boolean> EXCLUDE_NODATA = GROUP.add(Setting.flag(
            "exclude-nodata", "Exclude an ambiguous record that has a gap in a raster, as the Python LORE does."));
    public static final Setting<Boolean> IMPUTE_INFERENCE = GROUP.add(Setting.flag(
            "impute-inference",
            "Resolve it with the gap set to the training mean. This is the default, and overrules --exclude-nodata."));
    public static final Setting<Boolean> RAW_CSV = GROUP.add(
            Setting.flag("raw-csv", "Put no apostrophe before text that a spreadsheet would run as a formula."));

    /** Only for lore predict: in a whole run, --batch-size is the training one. */
    public static final Setting<Integer> BATCH_SIZE = Setting.integer(
                    "batch-size", "Records that the network scores at once.", 1, 65_536)
            .orElse("1024")
            .as(Setting.Role.LOCAL);

    private PredictSettings() {}
}
