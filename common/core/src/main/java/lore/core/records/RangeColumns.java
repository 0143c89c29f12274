package lore.core.records;

import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Table;

/** The columns that the geo stage adds beside suggested_names: how each record lies to each range, and other clues. */
public final class RangeColumns {
    /** Text: the taxa that --split lets it become, as in {@link RangeLabels}; empty when it may become any. */
    public static final String ALLOWED = "lore_allowed_taxa";

    /** Text: the new taxon that its subspecies name points to, if any. */
    public static final String SUBSPECIES_TAXON = "lore_subspecies_taxon";

    /** Text: its taxon by voucher or DNA, if known. */
    public static final String CONFIRMED_TAXON = "lore_confirmed_taxon";

    private static final String DISTANCE = "lore_distance_m:";

    private static final String TAXA_NOTE = "lore.taxa";

    private RangeColumns() {}

    /** Floats, metres from the point to the range's border: negative inside, NaN for a record with no position. */
    public static String distance(String taxon) {
        return DISTANCE + taxon;
    }

    /** Floats: the share of the uncertainty disc that lies in the range; with no position, that of the stated region. */
    public static String share(String taxon) {
        return "lore_share:" + taxon;
    }

    /** All the new taxa, sorted. A table with no note of them has a range for each. */
    public static List<String> taxa(Table labelled) {
        String noted = labelled.notes().get(TAXA_NOTE);
        return noted == null ? mappedTaxa(labelled) : noted.lines().toList();
    }

    public static Table withTaxa(Table labelled, Collection<String> taxa) {
        return labelled.withNote(TAXA_NOTE, String.join("\n", taxa));
    }

    /** Those that have a range. */
    public static List<String> mappedTaxa(Table labelled) {
        return labelled.names().stream()
                .filter(name -> name.startsWith(DISTANCE))
                .map(name -> name.substring(DISTANCE.length()))
                .toList();
    }

    /** By taxon, then by record; NaN for a taxon with no range. */
    public static float[][] distances(Table labelled, List<String> taxa) {
        return orMissing(labelled, taxa.stream().map(RangeColumns::distance));
    }

    /** As {@link #distances}. */
    public static float[][] shares(Table labelled, List<String> taxa) {
        return orMissing(labelled, taxa.stream().map(RangeColumns::share));
    }

    private static float[][] orMissing(Table labelled, Stream<String> names) {
        return names.map(name -> labelled.has(name) ? labelled.floats(name) : Column.Floats.of(labelled.size(), row -> Double.NaN).values())
                .toArray(float[][]::new);
    }

    /** For each record, the numbers of the taxa that it may become. Not thread safe. */
    public static IntFunction<int[]> allowed(Table labelled, List<String> taxa) {
        return allowed(labelled, taxa, taxon -> true);
    }

    /** The same, less the taxa that have no range. */
    public static IntFunction<int[]> allowedAndMapped(Table labelled, List<String> taxa) {
        return allowed(labelled, taxa, taxon -> labelled.has(distance(taxon)));
    }

    private static IntFunction<int[]> allowed(Table labelled, List<String> taxa, Predicate<String> wanted) {
        return labelled.text(ALLOWED)
                .parsed(label -> Rows.where(
                        taxa.size(),
                        taxon -> wanted.test(taxa.get(taxon)) && (label.isEmpty() || RangeLabels.taxa(label).contains(taxa.get(taxon)))));
    }
}
