package lore.train.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import lore.core.input.Stacks;
import lore.core.records.EvidenceColumns;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.revision.Drift;
import lore.core.settings.Settings;
import lore.core.storage.Artifact;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** The labelled and identified sites that a model was fitted to, kept to tell when it needs fitting again. */
final class TrainingSites {
    static final Artifact FILE = new Artifact("cache/model/training_sites.parquet");

    /** The column of the records that gave the site its taxon. */
    private static final String SOURCE = "source";

    private static final List<String> IDENTIFICATIONS = List.of(RangeColumns.CONFIRMED_TAXON, EvidenceColumns.IDENTIFIED_TAXON, RangeColumns.SUBSPECIES_TAXON);

    private TrainingSites() {}

    /** {@code usable} are the rows that identifications are taken from. */
    static Table table(LabelledSites sites, int[] usable) {
        Table records = sites.features();
        Table positions = records.only(List.of(RecordColumns.LATITUDE, RecordColumns.LONGITUDE));
        List<Table> parts = new ArrayList<>();
        parts.add(Drift.sites(positions.select(sites.rows()), TextColumn.of(sites.size(), site -> sites.taxa().get(sites.labels()[site])))
                .with(SOURCE, TextColumn.constant(ResultColumns.SUGGESTED_NAMES, sites.size())));
        for (String column : IDENTIFICATIONS) {
            TextColumn taxa = records.text(column);
            int[] rows = Arrays.stream(usable).filter(row -> !taxa.isEmpty(row)).toArray();
            double[][] places = Places.positions(positions.select(rows));
            int[] distinct = Rows.select(rows, Sites.of(places[0], places[1], Arrays.stream(rows).mapToDouble(taxa::code).toArray()).firstRows());
            parts.add(Drift.sites(positions.select(distinct), taxa.select(distinct)).with(SOURCE, TextColumn.constant(column, distinct.length)));
        }
        return Stacks.of(parts).withNotesOf(parts.get(0));
    }

    /** Identified sites are fewer and weigh more, so the drift of each kind is measured apart. */
    static boolean stillServe(Table before, Table now, Settings settings) {
        return Drift.isTolerated(before, now, LabelledSites.LEAST_FOR_A_TAXON, settings)
                && IDENTIFICATIONS.stream().allMatch(source -> Drift.isTolerated(from(source, before), from(source, now), 1, settings));
    }

    private static Table from(String source, Table sites) {
        IntFunction<Boolean> matches = sites.text(SOURCE).parsed(source::equals);
        return sites.select(Rows.where(sites.size(), matches::apply));
    }
}
