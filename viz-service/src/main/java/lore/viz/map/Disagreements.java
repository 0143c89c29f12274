package lore.viz.map;

import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import lore.core.records.Method;
import lore.core.records.Places;
import lore.core.records.RangeLabels;
import lore.core.records.ResultColumns;
import lore.core.space.AzimuthalPlane;
import lore.core.storage.Artifact;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** The places whose name is not that of any range that they meet, from {@link Artifact#NAMED_PLACES}. */
public final class Disagreements {
    /**
     * The places of one taxon that lie in the same other ranges.
     *
     * @param mapped see {@link RangeLabels}
     * @param identified places where a record or voucher is identified as the taxon
     * @param inferred places where LORE gave it to a record
     * @param middle of all those places
     */
    public record Group(String taxon, String mapped, int identified, int inferred, AzimuthalPlane middle) {}

    private final Table places;
    private final IntFunction<Boolean> identified;
    private final int[] tested;
    private final int[] contradicting;

    public Disagreements(Table places) {
        this.places = places;
        this.identified = places.text(ResultColumns.METHOD).parsed(Set.of(Method.CONFIRMED.word(), Method.IDENTIFIED.word())::contains);
        IntFunction<List<String>> ranges = places.text(ResultColumns.SUGGESTED_NAMES).parsed(RangeLabels::taxa);
        IntFunction<String> names = places.text(ResultColumns.FINAL_TAXON).parsed(name -> name);
        this.tested = Rows.where(places.size(), row -> identified.apply(row) && !ranges.apply(row).isEmpty());
        this.contradicting = Rows.where(places.size(), row -> !ranges.apply(row).isEmpty() && !ranges.apply(row).contains(names.apply(row)));
    }

    public boolean isEmpty() {
        return contradicting.length == 0;
    }

    /** How many identified places lie in some range, and so test the maps. */
    public int tested() {
        return tested.length;
    }

    /** The rows of the places that are identified as another taxon than the maps have, or else those that LORE named so. */
    public int[] rows(boolean ofIdentified) {
        return Arrays.stream(contradicting).filter(row -> identified.apply(row) == ofIdentified).toArray();
    }

    /** The largest first. */
    public List<Group> groups() {
        TextColumn names = places.text(ResultColumns.FINAL_TAXON);
        TextColumn ranges = places.text(ResultColumns.SUGGESTED_NAMES);
        double[][] positions = Places.positions(places);
        return Arrays.stream(contradicting)
                .boxed()
                .collect(groupingBy(row -> names.text(row) + "\n" + ranges.text(row), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .map(group -> {
                    int[] rows = group.stream().mapToInt(Integer::intValue).toArray();
                    int known = (int) group.stream().filter(identified::apply).count();
                    return new Group(names.text(rows[0]), ranges.text(rows[0]), known, rows.length - known,
                            AzimuthalPlane.around(Rows.select(positions[0], rows), Rows.select(positions[1], rows)));
                })
                .toList();
    }
}
