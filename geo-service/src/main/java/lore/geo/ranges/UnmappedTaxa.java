package lore.geo.ranges;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.EvidenceColumns;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.table.Rows;
import lore.core.table.Table;

/** Makes sure that something says where each taxon with no range lives, since one that has nothing would vanish from the results. */
final class UnmappedTaxa {
    private UnmappedTaxa() {}

    /** {@code otherNames} are those in the occurrence files that were not used, one of which may have been meant. */
    static void requireEvidence(Destinations destinations, Table labelled, List<String> otherNames, Consumer<String> warn) {
        if (destinations.unmapped().isEmpty()) {
            return;
        }
        Set<String> located = located(labelled);
        for (String taxon : destinations.unmapped()) {
            String noRange = destinations.noRange(taxon);
            if (!located.contains(taxon)) {
                boolean genus = taxon.matches("\\p{Lu}\\p{Ll}+");
                throw new BadInputException(noRange + (noRange.endsWith("?") ? "" : Text.didYouMean(taxon, otherNames))
                        + (genus
                                ? " A genus stands only for the species that have ranges, so name each new species."
                                : " No placed record or voucher is identified as " + taxon
                                        + " either, so nothing says where it lives. Check its spelling, leave it out of --dest-taxa, or give --vouchers, --confirmed or --range-regions for it."));
            }
            if (!destinations.ranges().isEmpty()) {
                warn.accept(noRange + " It is known from identified records alone.");
            }
        }
    }

    /** Where others bear new names, the records that do not show where the taxon that kept the old name lives. */
    private static Set<String> located(Table labelled) {
        double[] radii = labelled.doubles(RecordColumns.RADIUS);
        int[] placed = Rows.where(radii.length, row -> !Double.isNaN(radii[row]));
        Function<String, Set<String>> values = column -> labelled.text(column).select(placed).counts().keySet();
        Set<String> located = new HashSet<>(values.apply(EvidenceColumns.IDENTIFIED_TAXON));
        located.remove("");
        if (!located.isEmpty()) {
            located.addAll(values.apply(RecordColumns.SOURCE_NAME));
        }
        located.addAll(values.apply(RangeColumns.CONFIRMED_TAXON));
        located.addAll(values.apply(RangeColumns.SUBSPECIES_TAXON));
        return located;
    }
}
