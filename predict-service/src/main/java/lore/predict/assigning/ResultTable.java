package lore.predict.assigning;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.evaluation.Scores;
import lore.core.records.Method;
import lore.core.records.RangeColumns;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.assigning.Verdict;
import lore.model.evidence.Posterior;

/** Lays assignments out as {@link ResultColumns}. */
final class ResultTable {
    static final String AGAINST_MAPS = "confirmed_against_maps";
    static final String SUBSPECIES_CONFLICT = "subspecies_conflict";

    private static final String DOUBTFUL_IDENTIFICATION = "doubtful_identification";
    private static final double PLAUSIBLE = 0.95;

    private final Assignments assignments;
    private final Table records;
    private final List<String> taxa;
    private final int size;

    ResultTable(Assignments assignments) {
        this.assignments = assignments;
        this.records = assignments.records();
        this.taxa = assignments.taxa();
        this.size = assignments.size();
    }

    /** {@code novel} says whether a record's environment lies outside the training range. */
    Table columns(IntPredicate novel, Reasons reasons) {
        Parallel.Pending<TextColumn> sentences = Parallel.start(() -> TextColumn.of(size, reasons::of));
        Parallel.Pending<TextColumn> novelty = Parallel.start(() -> TextColumn.of(size, row -> assignments.isModelled(row) ? word(novel.test(row)) : ""));
        List<double[]> probabilities = IntStream.range(0, size).mapToObj(assignments::probabilities).toList();
        IntToDoubleFunction confidence = row -> assignments.taxon(row) < 0 ? Double.NaN : probabilities.get(row)[assignments.taxon(row)];
        Table table = Table.EMPTY
                .with(ResultColumns.FINAL_TAXON, TextColumn.of(size, assignments::name))
                .with(ResultColumns.METHOD, TextColumn.of(size, row -> assignments.method(row).word()))
                .with(ResultColumns.SUGGESTED_NAMES, records.column(ResultColumns.SUGGESTED_NAMES))
                .with(ResultColumns.ML_PREDICTION, modelledTaxon(assignments::taxon))
                .with(ResultColumns.ML_CONFIDENCE, rounded(row -> assignments.isModelled(row) ? confidence.applyAsDouble(row) : Double.NaN))
                .with(ResultColumns.ML_CANDIDATE_MATCH, TextColumn.of(size, this::candidateMatch))
                .with(ResultColumns.HAS_NODATA, records.column(ResultColumns.HAS_NODATA))
                .with(ResultColumns.EXCLUSION_REASON, assignments.exclusions())
                .with(ResultColumns.RUNNER_UP, modelledTaxon(row -> runnerUp(probabilities.get(row), assignments.taxon(row))))
                .with(ResultColumns.MODEL_AGREEMENT, rounded(row -> verdict(row).map(verdict -> (double) verdict.votesFor(assignments.taxon(row)) / verdict.votes().length).orElse(Double.NaN)))
                .with(ResultColumns.NOVEL_ENVIRONMENT, novelty.get())
                .with(ResultColumns.ML_FREE_PREDICTION, modelledTaxon(row -> verdict(row).map(Verdict::freeChoice).orElse(assignments.taxon(row))))
                .with(ResultColumns.RANGE_SHARE, rangeShares())
                .with(ResultColumns.FLAGS, flags())
                .with(ResultColumns.REASON, sentences.get());
        for (int number = 0; number < taxa.size(); number++) {
            int taxon = number;
            table = table.with(ResultColumns.probability(taxa.get(taxon)), rounded(row -> probabilities.get(row)[taxon]));
        }
        return table.with(ResultColumns.CONFIDENCE, rounded(confidence))
                .with(ResultColumns.PLAUSIBLE_TAXA, TextColumn.of(size, row -> assignments.taxon(row) < 0 ? "" : plausible(probabilities.get(row), taxa)));
    }

    /** The likeliest of the other taxa, or -1 if none has a chance. */
    static int runnerUp(double[] probabilities, int taxon) {
        double[] others = probabilities.clone();
        others[taxon] = 0;
        int second = Scores.likeliest(others);
        return others[second] > 0 ? second : -1;
    }

    /** See {@link ResultColumns#PLAUSIBLE_TAXA}. */
    static String plausible(double[] probabilities, List<String> taxa) {
        double[] left = probabilities.clone();
        int next = Scores.likeliest(left);
        String names = taxa.get(next);
        for (double held = left[next]; held < PLAUSIBLE - 1e-9; held += left[next]) {
            left[next] = 0;
            next = Scores.likeliest(left);
            names += RangeLabels.SEPARATOR + taxa.get(next);
        }
        return names;
    }

    private Optional<Verdict> verdict(int row) {
        return assignments.isModelled(row) ? assignments.posterior(row).flatMap(Posterior::ensemble) : Optional.empty();
    }

    /** For a record in an overlap: whether the models would have chosen a candidate unprompted. */
    private String candidateMatch(int row) {
        return verdict(row)
                .filter(verdict -> !assignments.candidates(row).outside())
                .map(verdict -> word(assignments.candidates(row).indexOf(verdict.freeChoice()) >= 0))
                .orElse("");
    }

    private Column rangeShares() {
        float[][] shares = RangeColumns.shares(records, taxa);
        TextColumn unplaced = records.text(RecordColumns.EXCLUSION);
        return rounded(row -> assignments.taxon(row) >= 0 && (unplaced.isEmpty(row) || assignments.method(row) == Method.REGION)
                ? shares[assignments.taxon(row)][row]
                : Double.NaN);
    }

    private TextColumn flags() {
        IntFunction<String> screened = records.text(RecordColumns.FLAGS).parsed(flags -> flags);
        TextColumn subspecies = records.text(RangeColumns.SUBSPECIES_TAXON);
        return TextColumn.of(size, row -> {
            String flags = screened.apply(row);
            if (assignments.contradictsMaps(row)) {
                flags = with(flags, assignments.method(row) == Method.CONFIRMED ? AGAINST_MAPS : ResultColumns.CONTRADICTS_MAP);
            }
            if (!subspecies.isEmpty(row) && assignments.taxon(row) >= 0 && !subspecies.text(row).equals(assignments.name(row))) {
                flags = with(flags, SUBSPECIES_CONFLICT);
            }
            return assignments.isDoubted(row) ? with(flags, DOUBTFUL_IDENTIFICATION) : flags;
        });
    }

    private static String with(String flags, String flag) {
        return flags.isEmpty() ? flag : flags + RangeLabels.SEPARATOR + flag;
    }

    private TextColumn modelledTaxon(IntUnaryOperator taxonOfRow) {
        return TextColumn.of(size, row -> {
            int taxon = assignments.isModelled(row) ? taxonOfRow.applyAsInt(row) : -1;
            return taxon < 0 ? "" : taxa.get(taxon);
        });
    }

    private Column rounded(IntToDoubleFunction share) {
        return Column.Floats.of(size, row -> Math.rint(share.applyAsDouble(row) * 1e4) / 1e4);
    }

    private static String word(boolean value) {
        return value ? "True" : "False";
    }
}
