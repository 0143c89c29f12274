package lore.train.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.records.Places;
import lore.core.records.RecordColumns;
import lore.core.storage.Artifact;
import lore.core.table.GeoParquet;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** How far the labelled sites have moved from those that the standing model was fitted to. */
final class Drift {
    static final Artifact TRAINING_SITES = new Artifact("cache/model/training_sites.parquet");

    private static final String TAXON = "taxon";
    private static final String CONFIRMED = "confirmed";

    private Drift() {}

    static Table table(LabelledSites sites) {
        return sites.table(Rows.all(sites.size()), List.of(RecordColumns.LATITUDE, RecordColumns.LONGITUDE))
                .with(TAXON, TextColumn.of(sites.size(), site -> sites.taxa().get(sites.labels()[site])))
                .with(CONFIRMED, sites.confirmed())
                .withoutNote(GeoParquet.NOTE);
    }

    /** Confirmed sites are few and weigh much, so their drift is measured apart too. */
    static boolean exceeds(double threshold, Table before, Table now) {
        return !learnable(before).containsAll(learnable(now))
                || share(before, now) > threshold
                || share(confirmed(before), confirmed(now)) > threshold;
    }

    /** Sites gained and lost, over those that there were. */
    private static double share(Table before, Table now) {
        return (double) (countMissing(before, now) + countMissing(now, before)) / Math.max(1, before.size());
    }

    private static List<String> learnable(Table sites) {
        return sites.text(TAXON).counts().entrySet().stream()
                .filter(taxon -> taxon.getValue() >= LabelledSites.LEAST_FOR_A_TAXON)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Table confirmed(Table sites) {
        boolean[] confirmed = sites.flags(CONFIRMED);
        return sites.select(Rows.where(confirmed.length, site -> confirmed[site]));
    }

    private static long countMissing(Table wanted, Table known) {
        return Arrays.stream(Sites.lookUp(keys(wanted), keys(known)))
                .filter(site -> site < 0)
                .count();
    }

    private static double[][] keys(Table sites) {
        IntFunction<Integer> taxa = sites.text(TAXON).parsed(String::hashCode);
        double[][] positions = Places.positions(sites);
        return new double[][] {
            positions[0],
            positions[1],
            IntStream.range(0, sites.size()).mapToDouble(taxa::apply).toArray()
        };
    }
}
