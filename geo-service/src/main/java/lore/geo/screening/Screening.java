package lore.geo.screening;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.screening.Check;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.geo.names.MatchedNames;
import lore.gis.tables.Occurrences;

/** Puts records to the checks. It drops none: what a failure costs is for the caller to say. */
public final class Screening {
    /** All that screening reads. */
    public static final List<Setting<?>> SETTINGS = ScreenSettings.GROUP.settings();

    private Screening() {}

    /** Starts to load the maps that ship with LORE, so that they are ready when the records are. */
    public static void loadMaps() {
        Parallel.start(() -> List.of(Regions.shippedCountries(), Landmarks.centroids()));
    }

    /** Runs the checks that the user chose, or else all but {@code unlessAsked}. */
    public static Findings of(Occurrences records, Optional<MatchedNames> matches, StageRun run, Check... unlessAsked) {
        Settings settings = run.settings();
        Set<Check> wanted = ScreenSettings.chosen(settings, ScreenSettings.CHECKS);
        if (wanted.isEmpty()) {
            wanted.addAll(EnumSet.allOf(Check.class));
            List.of(unlessAsked).forEach(wanted::remove);
        }
        wanted.addAll(ScreenSettings.chosen(settings, ScreenSettings.DISCARD));
        wanted.removeAll(ScreenSettings.chosen(settings, ScreenSettings.SKIP_CHECKS));
        Findings findings = new Findings(records.size(), wanted);
        TextColumn species = species(records, matches);
        CellChecks cells = new CellChecks(records, settings, findings);
        cells.coordinates(); // which the checks of places build on
        List<Runnable> rest = List.of(
                new PlaceChecks(records, species, run, findings)::run, () -> cells.allButCoordinates(species, matches));
        Parallel.forEach(rest.size(), run.workers(), i -> rest.get(i).run());
        return findings;
    }

    /** The checks that weigh at least so much, as changed by --discard and --flag-only. */
    public static Set<Check> weighing(Check.Weight least, Settings settings) {
        Set<Check> checks = ScreenSettings.chosen(settings, ScreenSettings.DISCARD);
        Stream.of(Check.values())
                .filter(check -> check.weight().compareTo(least) >= 0)
                .forEach(checks::add);
        checks.removeAll(ScreenSettings.chosen(settings, ScreenSettings.FLAG_ONLY));
        return checks;
    }

    /** Whether the uncertainty is one that georeferencing programs give when they know none. */
    public static boolean isDefaultUncertainty(double metres) {
        return metres == 301 || metres == 3036 || metres == 999 || metres == 9999;
    }

    /** Empty for a record that is not named to species. */
    private static TextColumn species(Occurrences records, Optional<MatchedNames> matches) {
        TextColumn names = matches.map(matched -> TextColumn.of(
                        records.size(),
                        row -> matched.at(row).isResolved()
                                ? matched.at(row).accepted().name()
                                : records.names().text(row)))
                .orElse(records.names());
        return TextColumn.of(names.size(), names.parsed(written -> {
            ScientificName name = ScientificName.parse(written);
            return name.specificEpithet().isEmpty() ? "" : name.binomial();
        }));
    }
}
