package lore.core.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** How records are laid on the range maps, and what else is known of their identity. */
public final class GeoSettings {
    public static final SettingGroup GROUP = new SettingGroup("Labelling by range");

    public static final Setting<List<String>> SPLIT = GROUP.add(Setting.text(
                    "split",
                    "What an old name may become, as \"Old name=New one,New two\". Other names may become any.")
            .many()
            .orElse());
    public static final Setting<List<String>> SUBSPECIES = GROUP.add(Setting.text(
                    "subspecies",
                    "The new taxon that a subspecies went to, as \"Aus bus cus=Aus dus\". One that became a species of the same epithet need not be listed.")
            .many()
            .orElse());
    public static final Setting<List<Path>> CONFIRMED = GROUP.add(Setting.input(
                    "confirmed",
                    "Tables of gbifID and taxon, known from vouchers or DNA. A later file overrules an earlier one.")
            .many());

    public static final Setting<List<Path>> VOUCHERS = GROUP.add(Setting.input(
        "vouchers", "Identified places that are not among the records, such as a paper's specimens or type localities.").many());
    public static final Setting<Boolean> INCLUDE_IDENTIFIED = GROUP.add(Setting.flag(
        "include-identified", "Add the records that already bear a new name to the outputs."));
    public static final Setting<Boolean> IGNORE_IDENTIFIED = GROUP.add(Setting.flag(
        "ignore-identified", "Do not use the records that already bear a new name as evidence."));
    public static final Setting<Boolean> NO_RANGES = GROUP.add(Setting.flag(
        "no-ranges", "Read and download no range maps, and work from identified records."));
    public static final Setting<Path> RANGE_REGIONS = GROUP.add(Setting.input(
        "range-regions", "A table of taxon and region (country, state or TDWG unit), for taxa that have no range map."));
    public static final Setting<Double> UNCERTAINTY_FLOOR = GROUP.add(Setting.number(
                    "uncertainty-floor", "Metres. A smaller coordinate uncertainty is raised to this.", 0.001, 1e6)
            .orElse("1"));
    public static final Setting<Double> UNCERTAINTY_CEILING = GROUP.add(
            Setting.number("uncertainty-ceiling", "Metres. A record with a larger uncertainty is excluded.", 0.001, 5e6)
                    .orElse("128576"));
    public static final Setting<String> UNCERTAINTY_FILL = GROUP.add(Setting.of(
                    "uncertainty-fill",
                    "For a record that states no uncertainty: the median or mean of the others, or metres.",
                    "FILL",
                    GeoSettings::fill)
            .orElse("median"));

    public static final Setting<Double> ALLOPATRY_THRESHOLD = GROUP.add(Setting.number(
                    "allopatry-threshold", "The share of a range that another may cover before LORE warns.", 0, 1)
            .orElse("0.1"));
    public static final Setting<Boolean> STRICT_ALLOPATRY =
            GROUP.add(Setting.flag("strict-allopatry", "Stop when ranges overlap by the threshold or more."));

    private GeoSettings() {}

    /** Whether the run reads a file of range maps, which is downloaded unless it is given. */
    public static boolean readsRangeFile(Settings settings) {
        return !settings.get(NO_RANGES) && (settings.isGiven(RunSettings.RANGES_FILE) || !settings.isGiven(RANGE_REGIONS));
    }

    private static String fill(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (!word.matches("median|mean|\\d{1,7}(\\.\\d+)?")) {
            throw new IllegalArgumentException("must be median, mean or a number of metres");
        }
        return word;
    }
}
