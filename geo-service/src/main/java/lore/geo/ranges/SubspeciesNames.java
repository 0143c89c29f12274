package lore.geo.ranges;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import lore.core.records.RecordColumns;
import lore.core.settings.GeoSettings;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;

/** What a record's subspecies says of its new name: most splits raise subspecies to species. */
record SubspeciesNames(Map<String, String> listed, SortedSet<String> destinations) {
    static SubspeciesNames of(Settings settings, Destinations destinations) {
        Map<String, String> listed = new HashMap<>();
        for (String entry : settings.get(GeoSettings.SUBSPECIES)) {
            String[] sides = Splits.sides(GeoSettings.SUBSPECIES, entry, "Aus bus cus=Aus dus");
            String subspecies = sides[0].contains(" ")
                    ? ScientificName.parse(sides[0]).canonical()
                    : sides[0].toLowerCase(Locale.ROOT);
            listed.put(subspecies, destinations.require(sides[1], "--subspecies"));
        }
        return new SubspeciesNames(listed, destinations.names());
    }

    /** See {@link RangeColumns#SUBSPECIES_TAXON}. */
    TextColumn taxa(Table records) {
        return TextColumn.of(
                records.size(), records.text(RecordColumns.FILED_NAME).parsed(this::taxonOf));
    }

    private String taxonOf(String filedName) {
        String epithet = ScientificName.parse(filedName).infraspecificEpithet();
        if (epithet.isEmpty()) {
            return "";
        }
        List<String> namesakes = destinations.stream()
                .filter(taxon -> taxon.endsWith(" " + epithet))
                .toList();
        return listed.getOrDefault(
                filedName, listed.getOrDefault(epithet, namesakes.size() == 1 ? namesakes.get(0) : ""));
    }
}
