package lore.geo.ranges;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.TaxonSelection;

/** Which new taxa each old name may become. */
final class Splits {
    private final Map<String, SortedSet<String>> newByOld = new LinkedHashMap<>();
    private boolean coversAllSources;

    private Splits() {}

    static Splits of(Settings settings, Destinations destinations) {
        List<String> sources = settings.get(RunSettings.SOURCE_TAXA);
        Splits splits = new Splits();
        for (String split : settings.get(GeoSettings.SPLIT)) {
            String[] sides = sides(GeoSettings.SPLIT, split, "Old name=New one,New two");
            if (!TaxonSelection.of(sources).matches(sides[0])) {
                throw new BadInputException("--split names " + sides[0] + ", which is not one of --source-taxa."
                        + Text.didYouMean(sides[0], sources));
            }
            SortedSet<String> taxa = splits.newByOld.computeIfAbsent(sides[0], old -> new TreeSet<>());
            // A comma before a year is an authorship's, not the list's.
            Stream.of(sides[1].split(",(?!\\s*\\d{4})"))
                    .filter(name -> !name.isBlank())
                    .forEach(name -> taxa.add(destinations.require(name, "--split")));
        }
        splits.coversAllSources = sources.stream().allMatch(splits.oldNames()::matches);
        return splits;
    }

    /** The two sides of "left=right". */
    static String[] sides(Setting<?> setting, String text, String form) {
        String[] sides = text.split("=", -1);
        if (sides.length != 2
                || sides[0].isBlank()
                || sides[1].replace(',', ' ').isBlank()) {
            throw new BadInputException(setting.flag() + " \"" + text + "\" must have the form \"" + form + "\".");
        }
        return new String[] {sides[0].strip(), sides[1].strip()};
    }

    /** See {@link RangeColumns#ALLOWED}. */
    TextColumn allowed(Table records) {
        TaxonSelection oldNames = oldNames();
        Function<String, String> labelOf = name -> oldNames.match(name)
                .map(newByOld::get)
                .map(taxa -> String.join(RangeLabels.SEPARATOR, taxa))
                .orElse("");
        IntFunction<String> byFiledName = records.text(RecordColumns.FILED_NAME).parsed(labelOf);
        IntFunction<String> bySourceName =
                records.text(RecordColumns.SOURCE_NAME).parsed(labelOf);
        return TextColumn.of(
                records.size(),
                row -> byFiledName.apply(row).isEmpty() ? bySourceName.apply(row) : byFiledName.apply(row));
    }

    /** Whether one record could be either taxon. If not, an overlap of their ranges does no harm. */
    boolean areSisters(String one, String other) {
        return !coversAllSources
                || newByOld.values().stream().anyMatch(taxa -> taxa.contains(one) && taxa.contains(other));
    }

    private TaxonSelection oldNames() {
        return TaxonSelection.of(List.copyOf(newByOld.keySet()));
    }
}
