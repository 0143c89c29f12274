package lore.model.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import lore.core.records.Candidates;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.learning.Model;

/**
 * The one model in which each kind of evidence is a term: the maps as a prior, corrections learned from identifications,
 * and the likelihood of the record's own name. docs/methods.md has its formulas.
 *
 * @param errorRate the share of probability that is always left to the other taxa, for errors that no term foresees
 * @param trustMaps a record may be only a taxon whose range it meets, if it meets any
 * @param heldOut for each confirmed record by its identifier, the taxon that the model gave it when fitted without it
 */
public record EvidenceModel(MapPrior maps, List<Correction> corrections, NameLikelihood names, double errorRate, boolean trustMaps, Map<String, Integer> heldOut) {
    /** Keeps the basis functions' values, at about 1 kB a record, from growing with the run. */
    private static final int ROWS_AT_ONCE = 20_000;

    /** For some placed rows, from what {@link Posterior#trustingMaps} gave them. */
    public List<Posterior> infer(Table records, int[] rows, List<String> taxa, List<Posterior> trusting, BiFunction<Model, Table, double[][]> predictor, int workers) {
        List<Posterior> priors = maps.soften(records, rows, taxa, trusting);
        List<double[]> byPlace = new ArrayList<>(rows.length);
        for (int from = 0; from < rows.length; from += ROWS_AT_ONCE) {
            int to = Math.min(rows.length, from + ROWS_AT_ONCE);
            List<double[]> batch = priors.subList(from, to).stream().map(Posterior::byMaps).toList();
            Table places = corrections.isEmpty() ? Table.EMPTY : records.select(Arrays.copyOfRange(rows, from, to));
            for (Correction correction : corrections) {
                batch = correction.apply(places, batch, predictor, workers);
            }
            byPlace.addAll(batch);
        }
        IntFunction<double[]> likelihoods = names.of(records, taxa);
        IntFunction<Candidates> candidatesOf = Candidates.of(records, taxa);
        List<Posterior> posteriors = new ArrayList<>(rows.length);
        for (int i = 0; i < rows.length; i++) {
            double[] likelihood = likelihoods.apply(rows[i]);
            if (trustMaps) {
                keepCandidates(likelihood, candidatesOf.apply(rows[i]));
            }
            posteriors.add(new Posterior(priors.get(i).byMaps(), byPlace.get(i), given(byPlace.get(i), likelihood), priors.get(i).ensemble()));
        }
        return posteriors;
    }

    /** Bayes' rule, and then the error rate, which goes to no taxon that the likelihood rules out. */
    public double[] given(double[] byPlace, double[] likelihood) {
        double[] probabilities = new double[byPlace.length];
        int possible = 0;
        for (int taxon = 0; taxon < probabilities.length; taxon++) {
            probabilities[taxon] = (byPlace[taxon] + Double.MIN_NORMAL) * likelihood[taxon];
            possible += likelihood[taxon] > 0 ? 1 : 0;
        }
        Vectors.normalised(probabilities);
        for (int taxon = 0; taxon < probabilities.length && possible > 1; taxon++) {
            if (likelihood[taxon] > 0) {
                probabilities[taxon] += errorRate * ((1 - probabilities[taxon]) / (possible - 1) - probabilities[taxon]);
            }
        }
        return probabilities;
    }

    private static void keepCandidates(double[] likelihood, Candidates candidates) {
        for (int taxon = 0; taxon < likelihood.length && candidates.size() > 0 && !candidates.outside(); taxon++) {
            likelihood[taxon] = candidates.indexOf(taxon) < 0 ? 0 : likelihood[taxon];
        }
    }
}
