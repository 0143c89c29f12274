package lore.predict.richness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import lore.core.records.NamedRecords;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TableBuilder;
import lore.gis.ranges.RangeOutline;
import lore.gis.ranges.Spread;
import org.locationtech.jts.geom.Geometry;

/** A run's taxa as they were lumped before the split, and as they are after it. */
final class SplitTaxa {

    private final Table records;
    private final Map<String, Geometry> ranges;

    /** Each old name's new taxa. A taxon with no record was never under an old name, and stands for itself. */
    private final Map<String, List<String>> lumps = new TreeMap<>();

    SplitTaxa(Table assignments, Map<String, Geometry> ranges) {
        this.records = NamedRecords.trusted(assignments);
        this.ranges = ranges;
        for (String taxon : taxa()) {
            String old = records
                    .text(RecordColumns.SOURCE_NAME)
                    .select(rowsOf(ResultColumns.FINAL_TAXON, taxon))
                    .counts()
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(taxon);
            lumps.computeIfAbsent(old, none -> new ArrayList<>()).add(taxon);
        }
    }

    private Set<String> taxa() {
        Set<String> taxa = new TreeSet<>(ranges.keySet());
        taxa.addAll(records.text(ResultColumns.FINAL_TAXON).counts().keySet());
        return taxa;
    }

    private int[] rowsOf(String column, String name) {
        return Rows.where(records.size(), records.text(column).parsed(name::equals)::apply);
    }

    /** An old name's range is the union of its new taxa's. */
    List<Species> before() {
        return lumps.entrySet().stream()
                .<Species>map(lump -> new Species.Mapped(
                        lump.getKey(),
                        RangeOutline.of(lump.getValue().stream()
                                        .filter(ranges::containsKey)
                                        .map(ranges::get)
                                        .toList())
                                .geometry(),
                        lump.getValue().size() > 1 && lump.getValue().contains(lump.getKey())))
                .filter(species -> species.mappedKm2() > 0)
                .toList();
    }

    List<Species> after() {
        return ranges.entrySet().stream()
                .<Species>map(range -> new Species.Mapped(range.getKey(), range.getValue()))
                .toList();
    }

    /** The extent of occurrence and area of occupancy of each old name and each new taxon. */
    Table spread() {
        Spread all = Spread.of(records.doubles(RecordColumns.LATITUDE), records.doubles(RecordColumns.LONGITUDE));
        TableBuilder table = new TableBuilder("when", "taxon", "records", "eoo_km2", "aoo_km2", "range_km2");
        for (boolean before : new boolean[] {true, false}) {
            Map<String, Double> mapped =
                    (before ? before() : after()).stream().collect(Collectors.toMap(Species::name, Species::mappedKm2));
            String column = before ? RecordColumns.SOURCE_NAME : ResultColumns.FINAL_TAXON;
            for (String name : before ? records.text(column).counts().keySet() : taxa()) {
                int[] rows = rowsOf(column, name);
                Spread own = all.select(rows);
                table.add(
                        before ? "before" : "after",
                        name,
                        rows.length,
                        Math.rint(own.extentOfOccurrenceKm2()),
                        own.areaOfOccupancyKm2(),
                        Math.rint(mapped.getOrDefault(name, Double.NaN)));
            }
        }
        return table.build();
    }
}
