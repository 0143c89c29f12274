package lore.model.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lore.core.evaluation.Scores;
import lore.core.records.Candidates;
import lore.core.table.Table;
import lore.model.assigning.Ensemble;
import lore.model.assigning.Verdict;
import lore.model.learning.Model;

/**
 * One record's probabilities by taxon, as each kind of evidence is added.
 *
 * @param byMaps from the range maps alone
 * @param byPlace from the maps and the identifications around it
 * @param probabilities from those and its own name
 * @param ensemble the ensemble's part, for a record that meets several ranges or none
 */
public record Posterior(double[] byMaps, double[] byPlace, double[] probabilities, Optional<Verdict> ensemble) {
    static Posterior ofMaps(double[] probabilities, Optional<Verdict> ensemble) {
        return new Posterior(probabilities, probabilities, probabilities, ensemble);
    }

    public int taxon() {
        return Scores.likeliest(probabilities);
    }

    /** With the maps taken at their word: the ensemble's answer for ambiguous rows, and certainty for the rest. */
    public static List<Posterior> trustingMaps(Table records, int[] rows, Ensemble ensemble, BiFunction<Model, Table, double[][]> predictor, int workers) {
        IntFunction<Candidates> candidatesOf = Candidates.of(records, ensemble.taxa());
        int[] ambiguous = Arrays.stream(rows).filter(row -> candidatesOf.apply(row).ambiguous()).toArray();
        Iterator<Verdict> verdicts = ensemble.decide(records.select(ambiguous), predictor, workers).iterator();
        List<Posterior> certain = IntStream.range(0, ensemble.taxa().size()).mapToObj(taxon -> certain(taxon, ensemble.taxa().size())).toList();
        Posterior unmapped = ofMaps(new double[ensemble.taxa().size()], Optional.empty());
        List<Posterior> posteriors = new ArrayList<>(rows.length);
        for (int row : rows) {
            Candidates candidates = candidatesOf.apply(row);
            if (candidates.ambiguous()) {
                Verdict verdict = verdicts.next();
                posteriors.add(ofMaps(verdict.probabilities(), Optional.of(verdict)));
            } else {
                posteriors.add(candidates.settled() ? certain.get(candidates.taxa()[0]) : unmapped);
            }
        }
        return posteriors;
    }

    public static Posterior certain(int taxon, int taxa) {
        double[] probabilities = new double[taxa];
        probabilities[taxon] = 1;
        return ofMaps(probabilities, Optional.empty());
    }
}
