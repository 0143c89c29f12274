package lore.core.settings;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.screening.Check;

/** Which checks records go through, and against what. */
public final class ScreenSettings {
    public static final SettingGroup GROUP = new SettingGroup("Screening");

    public static final Setting<List<Set<Check>>> CHECKS = checks(
            "checks",
            "Run only these checks. They are: "
                    + Stream.of(Check.values()).map(Setting::spelling).collect(joining(", ")) + ".");
    public static final Setting<List<Set<Check>>> SKIP_CHECKS =
            checks("skip-checks", "Leave these checks out, or all.");
    public static final Setting<List<Set<Check>>> FLAG_ONLY =
            checks("flag-only", "Keep records that fail these checks, in the clean table and in training.");
    public static final Setting<List<Set<Check>>> DISCARD =
            checks("discard", "Put records that fail these checks out of the clean table and of training.");
    public static final Setting<Double> COAST_KM =
            GROUP.add(Setting.number("coast-km", "How far outside a coast or border a point may lie.", 0, 1000)
                    .orElse("10"));
    public static final Setting<Double> CAPITAL_KM =
            GROUP.add(Setting.number("capital-km", "How near to a capital's centre counts as in it.", 0, 100)
                    .orElse("10"));
    public static final Setting<Double> CENTROID_KM = GROUP.add(
            Setting.number("centroid-km", "How near to a country's centre, or to GBIF, counts as on it.", 0, 100)
                    .orElse("1"));
    public static final Setting<String> DUPLICATES_BY = GROUP.add(
            Setting.choice("duplicates-by", "What duplicates share besides the species.", "place", "place-and-date")
                    .orElse("place"));
    public static final Setting<List<String>> ESTABLISHMENT_MEANS = GROUP.add(
            Setting.text("establishment-means", "The values to accept, such as native; unknown accepts an empty cell.")
                    .many()
                    .orElse());
    public static final Setting<List<Path>> MASK_FILE =
            GROUP.add(Setting.input("mask-file", "Rasters; a record must lie on a valid cell of at least one.")
                    .many()
                    .orElse());
    public static final Setting<Boolean> MASK_KEEPS_ZERO =
            GROUP.add(Setting.flag("mask-keeps-zero", "Take a mask's cells of 0 as valid, as for elevation."));
    public static final Setting<Path> COUNTRIES_FILE = GROUP.add(Setting.input(
            "countries-file", "Country outlines, in place of the Natural Earth ones that ship with LORE."));
    public static final Setting<Path> TDWG_FILE =
            GROUP.add(Setting.input("tdwg-file", "TDWG level 4 outlines, to fill in and check tdwgLevel4."));
    public static final Setting<Boolean> TDWG =
            GROUP.add(Setting.flag("tdwg", "As --tdwg-file, with the outlines downloaded once into --reference-dir."));
    public static final Setting<Path> REFERENCE_DIR = GROUP.add(
            Setting.place("reference-dir", "The folder of downloaded outlines and of GBIF's answers about names.")
                    .orElse("lore-data/reference"));

    private ScreenSettings() {}

    public static Set<Check> chosen(Settings settings, Setting<List<Set<Check>>> setting) {
        Set<Check> checks = EnumSet.noneOf(Check.class);
        settings.get(setting).forEach(checks::addAll);
        return checks;
    }

    private static Setting<List<Set<Check>>> checks(String name, String help) {
        return GROUP.add(
                Setting.of(name, help, "CHECK", ScreenSettings::named).many().orElse());
    }

    private static Set<Check> named(String text) {
        List<String> words = Stream.of(Check.values()).map(Setting::spelling).toList();
        Set<Check> checks = EnumSet.noneOf(Check.class);
        for (String word : Settings.nameOf(text).split("\\s*,\\s*", -1)) {
            if (word.equals("all")) {
                return EnumSet.allOf(Check.class);
            }
            checks.add(Check.valueOf(
                    Values.choice(word, words).toUpperCase(Locale.ROOT).replace('-', '_')));
        }
        return checks;
    }
}
