package lore.predict.assigning;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import lore.core.records.Generalisation;
import lore.core.records.Method;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.storage.Artifact;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** Makes {@link Artifact#NAMED_PLACES}, from which the inferred ranges and the figure of disagreement are drawn. */
final class NamedPlaces {
    private NamedPlaces() {}

    /** A row for each place, name and method, among the records and vouchers that no check doubts. */
    static Table of(Assignments assignments, Table results, Generalisation generalisation) {
        Table records = assignments.records();
        double[][] positions = Places.positions(records);
        boolean[] doubtful = records.flags(RecordColumns.DOUBTFUL);
        int[] named = Rows.where(records.size(), row -> !doubtful[row] && assignments.posterior(row).isPresent() && assignments.method(row) != Method.REGION);
        TextColumn methods = results.text(ResultColumns.METHOD);
        TextColumn ranges = results.text(ResultColumns.SUGGESTED_NAMES);
        Sites sites = Sites.of(
                Rows.select(positions[0], named),
                Rows.select(positions[1], named),
                Arrays.stream(named).mapToDouble(assignments::taxon).toArray(),
                Arrays.stream(named).mapToDouble(methods::code).toArray(),
                Arrays.stream(named).mapToDouble(ranges::code).toArray());
        Set<String> wanted = Set.of(ResultColumns.FINAL_TAXON, ResultColumns.METHOD, ResultColumns.SUGGESTED_NAMES, ResultColumns.RUNNER_UP, ResultColumns.PLAUSIBLE_TAXA);
        Table places = records.only(List.of(RecordColumns.ID, RecordColumns.LATITUDE, RecordColumns.LONGITUDE))
                .withNotesOf(Table.EMPTY)
                .with(results.only(name -> wanted.contains(name) || name.startsWith(ResultColumns.PROBABILITY_PREFIX)))
                .select(Rows.select(named, sites.firstRows()));
        return RangeColumns.withTaxa(generalisation.apply(places).only(name -> !name.equals(RecordColumns.ID)), assignments.taxa());
    }
}
