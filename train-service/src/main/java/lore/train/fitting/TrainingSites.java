package lore.train.fitting;

import java.util.List;
import lore.core.records.RecordColumns;
import lore.core.revision.Drift;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** The labelled sites that a model was fitted to, kept to tell when it needs fitting again. */
final class TrainingSites {
    static final Artifact FILE = new Artifact("cache/model/training_sites.parquet");

    private static final String CONFIRMED = "confirmed";

    private TrainingSites() {}

    static Table table(LabelledSites sites) {
        return Drift.sites(
                        sites.table(Rows.all(sites.size()), List.of(RecordColumns.LATITUDE, RecordColumns.LONGITUDE)),
                        TextColumn.of(sites.size(), site -> sites.taxa().get(sites.labels()[site])))
                .with(CONFIRMED, sites.confirmed());
    }

    /** Confirmed sites are few and weigh much, so their drift is measured apart too. */
    static boolean stillServe(Table before, Table now, Settings settings) {
        return Drift.isTolerated(before, now, LabelledSites.LEAST_FOR_A_TAXON, settings)
                && Drift.isTolerated(confirmed(before), confirmed(now), Integer.MAX_VALUE, settings);
    }

    private static Table confirmed(Table sites) {
        boolean[] confirmed = sites.flags(CONFIRMED);
        return sites.select(Rows.where(confirmed.length, site -> confirmed[site]));
    }
}
