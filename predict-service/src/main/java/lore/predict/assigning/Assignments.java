package lore.predict.assigning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.evaluation.Scores;
import lore.core.records.AllRecords;
import lore.core.records.Candidates;
import lore.core.records.EvidenceColumns;
import lore.core.records.Method;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.settings.NetworkSettings;
import lore.core.settings.PredictSettings;
import lore.core.settings.Settings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.model.checkpoint.Checkpoint;
import lore.model.evidence.EvidenceModel;
import lore.model.evidence.NameLikelihood;
import lore.model.evidence.Posterior;
import lore.model.learning.Model;
import lore.model.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Each record's name and how it came by it. In order of precedence: confirmed, already identified, weighed at its place,
 * named from its region, excluded.
 */
final class Assignments {
    private final Table records;
    private final List<String> taxa;
    private final Candidates[] candidates;
    private final int[] confirmed;
    private final int[] identified;
    private final @Nullable Posterior[] posteriors;
    private final TextColumn exclusions;
    private final Method[] methods;
    private final int nameable;

    /** The table is of {@link AllRecords}. */
    Assignments(Table records, Optional<Checkpoint> checkpoint, Settings settings, int workers) {
        this.records = records;
        this.taxa = RangeColumns.taxa(records);
        this.confirmed = taxaIn(RangeColumns.CONFIRMED_TAXON);
        this.identified = taxaIn(EvidenceColumns.IDENTIFIED_TAXON);
        this.candidates = new Candidates[size()];
        Arrays.setAll(candidates, Candidates.of(records, taxa));
        this.posteriors = new Posterior[size()];
        TextColumn unweighed = Exclusions.of(records, this::candidates, checkpoint, settings);
        weigh(Rows.where(size(), unweighed::isEmpty), checkpoint, settings, workers);

        TextColumn unplaced = records.text(RecordColumns.EXCLUSION);
        int[] wanting = Rows.where(size(), row -> !unplaced.isEmpty(row) && confirmed[row] < 0 && identified[row] < 0);
        boolean naming = settings.get(PredictSettings.NAME_UNPLACED);
        this.nameable = wanting.length == 0 ? 0 : nameFromRegions(wanting, naming, checkpoint.flatMap(Checkpoint::evidenceModel));
        this.exclusions = TextColumn.of(size(), row -> posteriors[row] != null || confirmed[row] >= 0 || identified[row] >= 0 ? "" : unweighed.text(row));

        double threshold = settings.find(PredictSettings.CONFIDENCE_THRESHOLD)
                .or(() -> checkpoint.map(Checkpoint::confidenceThreshold))
                .orElse(0.0);
        boolean included = records.notes().containsKey(EvidenceColumns.INCLUDES_IDENTIFIED);
        TextColumn oldNames = records.text(RecordColumns.SOURCE_NAME);
        this.methods = new Method[size()];
        // A record that is filed under the old name is in the outputs anyway, where a new method appears only if asked for.
        Arrays.setAll(methods, row -> methodOf(row, included || oldNames.isEmpty(row), !unplaced.isEmpty(row), threshold));
    }

    private int[] taxaIn(String column) {
        IntFunction<Integer> taxonOf = records.text(column).parsed(taxa::indexOf);
        return IntStream.range(0, size()).map(taxonOf::apply).toArray();
    }

    private void weigh(int[] rows, Optional<Checkpoint> checkpoint, Settings settings, int workers) {
        if (checkpoint.isEmpty()) {
            Arrays.stream(rows).forEach(row -> posteriors[row] = Posterior.certain(candidates[row].taxa()[0], taxa.size()));
            return;
        }
        BiFunction<Model, Table, double[][]> predictor = (model, table) -> model instanceof Network network
                ? network.predict(table, settings.get(NetworkSettings.DEVICE), settings.get(PredictSettings.BATCH_SIZE))
                : model.predict(table);
        List<Posterior> trusting = Posterior.trustingMaps(records, rows, checkpoint.get().ensemble(), predictor, workers);
        List<Posterior> weighed = checkpoint.get().evidenceModel().map(model -> model.infer(records, rows, taxa, trusting, predictor, workers)).orElse(trusting);
        IntStream.range(0, rows.length).forEach(i -> posteriors[rows[i]] = weighed.get(i));
    }

    /** Returns how many could be named but were not asked to be. */
    private int nameFromRegions(int[] rows, boolean naming, Optional<EvidenceModel> model) {
        RegionNaming regions = new RegionNaming(records, taxa, this::atPlace, model);
        int[] possible = Arrays.stream(rows).filter(regions::canName).toArray();
        if (naming) {
            Arrays.stream(possible).forEach(row -> posteriors[row] = regions.posterior(row));
        }
        return naming ? 0 : possible.length;
    }

    /** Which taxon a record found at a placed row's position would be, whatever its name. */
    private Optional<double[]> atPlace(int row) {
        return posterior(row).map(found -> confirmed[row] >= 0 ? Posterior.certain(confirmed[row], taxa.size()) : found).map(Posterior::byPlace);
    }

    private Method methodOf(int row, boolean showsIdentified, boolean unplaced, double threshold) {
        if (confirmed[row] >= 0) {
            return Method.CONFIRMED;
        }
        if (identified[row] >= 0 && showsIdentified) {
            return Method.IDENTIFIED;
        }
        if (!exclusions.isEmpty(row)) {
            return Method.EXCLUDED;
        }
        if (unplaced && identified[row] < 0) {
            return Method.REGION;
        }
        if (candidates[row].settled() && candidates[row].taxa()[0] == taxon(row)) {
            return Method.GEO;
        }
        return probabilities(row)[taxon(row)] < threshold ? Method.ML_LOW_CONFIDENCE : Method.ML;
    }

    int size() {
        return records.size();
    }

    Table records() {
        return records;
    }

    List<String> taxa() {
        return taxa;
    }

    TextColumn exclusions() {
        return exclusions;
    }

    /** How many excluded records --name-unplaced would name. */
    int nameable() {
        return nameable;
    }

    Candidates candidates(int row) {
        return candidates[row];
    }

    /** A confirmed record has one too if it is placed: the model's answer, which the confirmation overrules. */
    Optional<Posterior> posterior(int row) {
        return Optional.ofNullable(posteriors[row]);
    }

    Method method(int row) {
        return methods[row];
    }

    boolean isModelled(int row) {
        return methods[row] == Method.ML || methods[row] == Method.ML_LOW_CONFIDENCE;
    }

    boolean bearsNewName(int row) {
        return identified[row] >= 0 && confirmed[row] < 0;
    }

    /** It keeps the new name that it bears, though the evidence makes another taxon likelier. */
    boolean isDoubted(int row) {
        return bearsNewName(row) && Scores.likeliest(probabilities(row)) != identified[row];
    }

    /** By number; -1 for an excluded record. */
    int taxon(int row) {
        Posterior posterior = posteriors[row];
        return confirmed[row] >= 0 ? confirmed[row] : identified[row] >= 0 ? identified[row] : posterior == null ? -1 : posterior.taxon();
    }

    /** Empty for an excluded record. */
    String name(int row) {
        return taxon(row) < 0 ? "" : taxa.get(taxon(row));
    }

    /** By taxon; NaN for an excluded record. */
    double[] probabilities(int row) {
        Posterior posterior = posteriors[row];
        if (confirmed[row] >= 0) {
            return Posterior.certain(confirmed[row], taxa.size()).probabilities();
        }
        // Models that trust the maps give a name against them no chance, which is no measure of it.
        if (identified[row] >= 0 && (posterior == null || posterior.probabilities()[identified[row]] == 0)) {
            return NameLikelihood.ofIdentification(identified[row], taxa.size());
        }
        return posterior == null ? Vectors.filled(taxa.size(), Double.NaN) : posterior.probabilities();
    }

    /** Whether the record's disc meets some range, but not that of its name. */
    boolean contradictsMaps(int row) {
        return taxon(row) >= 0 && candidates[row].size() > 0 && !candidates[row].outside() && candidates[row].indexOf(taxon(row)) < 0;
    }
}
