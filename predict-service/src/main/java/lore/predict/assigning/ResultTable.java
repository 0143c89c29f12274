package lore.predict.assigning;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import lore.core.Parallel;
import lore.core.records.RangeColumns;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.assigning.Verdict;

/** Lays assignments out as {@link ResultColumns}. */
final class ResultTable {
    static final String AGAINST_MAPS = "confirmed_against_maps";
    static final String SUBSPECIES_CONFLICT = "subspecies_conflict";

    private final Assignments assignments;
    private final Table features;
    private final List<String> taxa;
    private final int size;

    ResultTable(Assignments assignments) {
        this.assignments = assignments;
        this.features = assignments.features();
        this.taxa = assignments.taxa();
        this.size = assignments.size();
    }

    /** {@code novel} says whether a record's environment lies outside the training range. */
    Table columns(IntPredicate novel) {
        TextColumn names = TextColumn.of(size, assignments::taxon);
        IntFunction<Integer> taxonOf = names.parsed(taxa::indexOf);
        List<float[]> shares = taxa.stream()
                .map(taxon -> features.floats(RangeColumns.share(taxon)))
                .toList();
        Parallel.Pending<TextColumn> reasons = Parallel.start(() -> TextColumn.of(size, new Reasons(assignments)::of));
        Parallel.Pending<TextColumn> novelty = Parallel.start(
                () -> TextColumn.of(size, row -> assignments.verdict(row).isPresent() ? word(novel.test(row)) : ""));
        Table table = Table.EMPTY
                .with(ResultColumns.FINAL_TAXON, names)
                .with(
                        ResultColumns.METHOD,
                        TextColumn.of(size, row -> assignments.method(row).word()))
                .with(ResultColumns.SUGGESTED_NAMES, features.column(ResultColumns.SUGGESTED_NAMES))
                .with(ResultColumns.ML_PREDICTION, modelledTaxon(Verdict::taxon))
                .with(ResultColumns.ML_CONFIDENCE, modelledShare(Verdict::confidence))
                .with(ResultColumns.ML_CANDIDATE_MATCH, TextColumn.of(size, this::candidateMatch))
                .with(ResultColumns.HAS_NODATA, features.column(ResultColumns.HAS_NODATA))
                .with(ResultColumns.EXCLUSION_REASON, assignments.exclusions())
                .with(ResultColumns.RUNNER_UP, modelledTaxon(Verdict::runnerUp))
                .with(
                        ResultColumns.MODEL_AGREEMENT,
                        modelledShare(verdict -> (double) verdict.agreeing() / verdict.voters()))
                .with(ResultColumns.NOVEL_ENVIRONMENT, novelty.get())
                .with(ResultColumns.ML_FREE_PREDICTION, modelledTaxon(Verdict::freeChoice))
                .with(
                        ResultColumns.RANGE_SHARE,
                        rounded(row -> taxonOf.apply(row) < 0 ? Double.NaN : shares.get(taxonOf.apply(row))[row]))
                .with(ResultColumns.FLAGS, flags(names))
                .with(ResultColumns.REASON, reasons.get());
        for (int number = 0; number < taxa.size(); number++) {
            int taxon = number;
            table = table.with(ResultColumns.probability(taxa.get(taxon)), rounded(row -> {
                Optional<Verdict> verdict = assignments.verdict(row);
                return verdict.isPresent()
                        ? verdict.get().probabilities()[taxon]
                        : names.isEmpty(row) ? Double.NaN : taxonOf.apply(row) == taxon ? 1 : 0;
            }));
        }
        return table;
    }

    /** For a record in an overlap: whether the models would have chosen a candidate unprompted. */
    private String candidateMatch(int row) {
        return assignments
                .verdict(row)
                .filter(verdict -> !assignments.candidates(row).outside())
                .map(verdict -> word(assignments.candidates(row).indexOf(verdict.freeChoice()) >= 0))
                .orElse("");
    }

    private TextColumn flags(TextColumn names) {
        TextColumn screened = features.text(RecordColumns.FLAGS);
        TextColumn confirmed = features.text(RangeColumns.CONFIRMED_TAXON);
        TextColumn subspecies = features.text(RangeColumns.SUBSPECIES_TAXON);
        IntFunction<String> found = screened.parsed(flags -> flags);
        return TextColumn.of(size, row -> {
            if (confirmed.isEmpty(row) && subspecies.isEmpty(row)) {
                return found.apply(row);
            }
            boolean conflict = !subspecies.isEmpty(row)
                    && !names.isEmpty(row)
                    && !subspecies.text(row).equals(names.text(row));
            String ours = assignments.mapsRuleOut(confirmed.text(row), row)
                    ? AGAINST_MAPS
                    : conflict ? SUBSPECIES_CONFLICT : "";
            return screened.text(row) + (screened.isEmpty(row) || ours.isEmpty() ? "" : RangeLabels.SEPARATOR) + ours;
        });
    }

    private TextColumn modelledTaxon(ToIntFunction<Verdict> number) {
        return TextColumn.of(
                size,
                row -> assignments
                        .verdict(row)
                        .map(number::applyAsInt)
                        .filter(taxon -> taxon >= 0)
                        .map(taxa::get)
                        .orElse(""));
    }

    private Column modelledShare(ToDoubleFunction<Verdict> share) {
        return rounded(row -> assignments.verdict(row).map(share::applyAsDouble).orElse(Double.NaN));
    }

    private Column rounded(IntToDoubleFunction share) {
        return Column.Floats.of(size, row -> Math.rint(share.applyAsDouble(row) * 1e4) / 1e4);
    }

    private static String word(boolean value) {
        return value ? "True" : "False";
    }
}
