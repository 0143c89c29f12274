package lore.train.fitting;

import java.util.List;
import java.util.function.IntFunction;
import lore.core.records.Candidates;
import lore.core.records.RangeColumns;
import lore.core.table.Rows;
import lore.core.table.Table;

/** How far to trust a subspecies name, going by how often such names agree with the records whose taxon is known. */
final class SubspeciesOdds {
    /** Before any record is seen, as if 49 names had agreed and 1 had not. */
    private static final double AGREED = 49;

    private static final double DISAGREED = 1;

    private SubspeciesOdds() {}

    static double of(Table features, List<String> taxa) {
        IntFunction<Integer> subspeciesOf =
                features.text(RangeColumns.SUBSPECIES_TAXON).parsed(taxa::indexOf);
        IntFunction<Integer> confirmedAs =
                features.text(RangeColumns.CONFIRMED_TAXON).parsed(taxa::indexOf);
        IntFunction<Candidates> candidatesOf = Candidates.of(features, taxa);
        double agreed = AGREED;
        double disagreed = DISAGREED;
        for (int row : Rows.where(features.size(), row -> subspeciesOf.apply(row) >= 0)) {
            Candidates candidates = candidatesOf.apply(row);
            int known = confirmedAs.apply(row) >= 0
                    ? confirmedAs.apply(row)
                    : candidates.settled() ? candidates.taxa()[0] : -1;
            if (known == subspeciesOf.apply(row)) {
                agreed++;
            } else if (known >= 0) {
                disagreed++;
            }
        }
        return Math.max(1, agreed / disagreed);
    }
}
