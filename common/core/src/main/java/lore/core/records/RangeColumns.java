package lore.core.records;

import java.util.List;
import java.util.function.IntFunction;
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

    private RangeColumns() {}

    /** Floats, metres from the point to the range's border: negative inside, NaN for a record with no position. */
    public static String distance(String taxon) {
        return DISTANCE + taxon;
    }

    /** Floats: the share of the uncertainty disc that lies in the range. */
    public static String share(String taxon) {
        return "lore_share:" + taxon;
    }

    /** The taxa that have a range, sorted. */
    public static List<String> taxa(Table labelled) {
        return labelled.names().stream()
                .filter(name -> name.startsWith(DISTANCE))
                .map(name -> name.substring(DISTANCE.length()))
                .toList();
    }

    /** By taxon, then by record. */
    public static float[][] distances(Table labelled, List<String> taxa) {
        return taxa.stream().map(taxon -> labelled.floats(distance(taxon))).toArray(float[][]::new);
    }

    /** For each record, the numbers of the taxa that it may become. Not thread safe. */
    public static IntFunction<int[]> allowed(Table labelled, List<String> taxa) {
        return labelled.text(ALLOWED)
                .parsed(label -> Rows.where(
                        taxa.size(),
                        taxon -> label.isEmpty() || RangeLabels.taxa(label).contains(taxa.get(taxon))));
    }
}
