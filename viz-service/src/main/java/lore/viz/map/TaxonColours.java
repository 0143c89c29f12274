package lore.viz.map;

import java.awt.Color;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import lore.viz.drawing.Palette;

/** One colour for each taxon of a run, the same in the map, the report and the dashboard. */
public final class TaxonColours {
    private TaxonColours() {}

    /** For the taxa that have a range or a record, in alphabetical order. */
    public static SortedMap<String, Color> of(Collection<String> withRange, Collection<String> assigned) {
        List<String> taxa = Stream.concat(withRange.stream(), assigned.stream())
                .filter(taxon -> !taxon.isEmpty())
                .distinct()
                .sorted()
                .toList();
        SortedMap<String, Color> colours = new TreeMap<>();
        taxa.forEach(taxon -> colours.put(taxon, Palette.taxon(colours.size(), taxa.size())));
        return colours;
    }
}
