package lore.feature.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.records.Places;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.revision.Drift;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * The records that one range alone names, in random order.
 *
 * @param taxonOfRow for every row of the table, an index into {@code taxa} or -1
 * @param siteRows one of the rows for each taxon at each site
 */
record LabelledRows(List<String> taxa, int[] taxonOfRow, int[] rows, int[] siteRows) {

    /** Leaves out doubtful records, as training does. */
    static LabelledRows of(Table features, long seed) {
        TextColumn labels = features.text(ResultColumns.SUGGESTED_NAMES);
        boolean[] doubtful = features.has(RecordColumns.DOUBTFUL)
                ? features.flags(RecordColumns.DOUBTFUL)
                : new boolean[features.size()];
        IntFunction<Boolean> single =
                labels.parsed(label -> RangeLabels.taxa(label).size() == 1);
        int[] rows = Rows.where(features.size(), row -> !doubtful[row] && single.apply(row));
        List<String> taxa = List.copyOf(labels.select(rows).counts().keySet());
        IntFunction<Integer> index = labels.parsed(taxa::indexOf);
        int[] taxonOfRow = IntStream.range(0, features.size()).map(index::apply).toArray();
        int[] shuffled = Rows.shuffled(rows, new SplittableRandom(seed));
        double[][] positions = Places.positions(features);
        Sites sites = Sites.of(
                Rows.select(positions[0], shuffled),
                Rows.select(positions[1], shuffled),
                Arrays.stream(shuffled).mapToDouble(row -> taxonOfRow[row]).toArray());
        return new LabelledRows(taxa, taxonOfRow, shuffled, Rows.select(shuffled, sites.firstRows()));
    }

    /** As {@link Drift} compares them. */
    Table sites(Table features) {
        return Drift.sites(features, features.text(ResultColumns.SUGGESTED_NAMES))
                .select(siteRows);
    }

    int count(int taxon) {
        return (int) Arrays.stream(rows).filter(row -> taxonOfRow[row] == taxon).count();
    }
}
