package lore.predict.assigning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import lore.core.records.Candidates;
import lore.core.records.Method;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.NetworkSettings;
import lore.core.settings.PredictSettings;
import lore.core.settings.Settings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.assigning.Checkpoint;
import lore.model.assigning.Verdict;
import lore.model.learning.Model;
import lore.model.network.Network;

/** Each record's name and how it came by it, in order of precedence: confirmed, excluded, one range, the ensemble. */
final class Assignments {
    private final Table features;
    private final List<String> taxa;
    private final TextColumn confirmed;
    private final TextColumn exclusions;
    private final Candidates[] candidates;
    private final double threshold;

    /** Each record's place among the verdicts; -1 when the ensemble did not decide it. */
    private final int[] verdictOfRow;

    private final List<Verdict> verdicts;
    private final Method[] methods;

    Assignments(Table features, Optional<Checkpoint> checkpoint, Settings settings, int workers) {
        this.features = features;
        this.taxa = RangeColumns.taxa(features);
        this.confirmed = features.text(RangeColumns.CONFIRMED_TAXON);
        this.candidates = new Candidates[features.size()];
        Arrays.setAll(candidates, Candidates.of(features, taxa));
        this.exclusions = exclusions(checkpoint.isPresent(), settings);
        this.threshold = settings.find(PredictSettings.CONFIDENCE_THRESHOLD)
                .or(() -> checkpoint.map(Checkpoint::confidenceThreshold))
                .orElse(0.0);

        int[] ambiguous = Rows.where(
                size(),
                row -> confirmed.isEmpty(row)
                        && exclusions.isEmpty(row)
                        && candidates(row).ambiguous());
        BiFunction<Model, Table, double[][]> predictor = (model, rows) -> model instanceof Network network
                ? network.predict(rows, settings.get(NetworkSettings.DEVICE), settings.get(PredictSettings.BATCH_SIZE))
                : model.predict(rows);
        this.verdicts = checkpoint
                .map(trained -> trained.ensemble().decide(features.select(ambiguous), predictor, workers))
                .orElse(List.of());
        this.verdictOfRow = new int[size()];
        Arrays.fill(verdictOfRow, -1);
        for (int i = 0; i < ambiguous.length; i++) {
            verdictOfRow[ambiguous[i]] = i;
        }
        this.methods = new Method[size()];
        Arrays.setAll(methods, this::methodOf);
    }

    private TextColumn exclusions(boolean trained, Settings settings) {
        TextColumn unplaced = features.text(RecordColumns.EXCLUSION);
        boolean[] gaps = features.flags(ResultColumns.HAS_NODATA);
        double[] radii = features.doubles(RecordColumns.RADIUS);
        boolean excludeGaps =
                settings.get(PredictSettings.EXCLUDE_NODATA) && !settings.get(PredictSettings.IMPUTE_INFERENCE);
        double farthest = 1000 * settings.get(PredictSettings.MAX_RANGE_DISTANCE_KM);
        return TextColumn.of(size(), row -> {
            Candidates candidates = candidates(row);
            if (!confirmed.isEmpty(row) || candidates.settled()) {
                return "";
            }
            if (candidates.size() == 0) {
                return unplaced.isEmpty(row) ? Exclusions.NO_RANGE : unplaced.text(row);
            }
            if (candidates.outside() && radii[row] - candidates.reaches()[candidates.deepest()] > farthest) {
                return Exclusions.TOO_FAR;
            }
            return excludeGaps && gaps[row] ? Exclusions.NODATA : trained ? "" : Exclusions.NO_MODEL;
        });
    }

    int size() {
        return features.size();
    }

    Table features() {
        return features;
    }

    /** Those that have a range. */
    List<String> taxa() {
        return taxa;
    }

    TextColumn exclusions() {
        return exclusions;
    }

    Candidates candidates(int row) {
        return candidates[row];
    }

    Optional<Verdict> verdict(int row) {
        return verdictOfRow[row] < 0 ? Optional.empty() : Optional.of(verdicts.get(verdictOfRow[row]));
    }

    Method method(int row) {
        return methods[row];
    }

    private Method methodOf(int row) {
        if (!confirmed.isEmpty(row)) {
            return Method.CONFIRMED;
        }
        return !exclusions.isEmpty(row)
                ? Method.EXCLUDED
                : verdict(row)
                        .map(verdict -> verdict.confidence() < threshold ? Method.ML_LOW_CONFIDENCE : Method.ML)
                        .orElse(Method.GEO);
    }

    /** Empty for an excluded record. */
    String taxon(int row) {
        return switch (method(row)) {
            case CONFIRMED -> confirmed.text(row);
            case EXCLUDED -> "";
            case GEO -> taxa.get(candidates(row).taxa()[0]);
            case ML, ML_LOW_CONFIDENCE ->
                taxa.get(verdicts.get(verdictOfRow[row]).taxon());
        };
    }

    /** Whether the record's disc meets some range, but not this taxon's. */
    boolean mapsRuleOut(String taxon, int row) {
        if (taxon.isEmpty()) {
            return false;
        }
        Candidates candidates = candidates(row);
        return candidates.size() > 0 && !candidates.outside() && candidates.indexOf(taxa.indexOf(taxon)) < 0;
    }
}
