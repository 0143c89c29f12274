package lore.model.assigning;

import java.util.Arrays;
import java.util.List;
import lore.core.records.Candidates;

/**
 * What each member makes of one ambiguous record.
 *
 * @param byMember probabilities by member, the range rule first, and then by candidate
 * @param logs of the same
 * @param prior log odds by candidate: see {@link Prior}
 */
public record Opinions(Candidates candidates, double[][] byMember, double[][] logs, double[] prior) {
    /** Added to a model's probabilities, so that none can veto a taxon, and "neither" reads as "either". */
    private static final double DOUBT = 0.02;

    /** From each fitted member's probabilities by taxon. A taxon that one does not know keeps the range rule's share. */
    public static Opinions of(Candidates candidates, List<double[]> predictions, double[] prior) {
        double[] byRange = RangeRule.probabilities(candidates);
        double[][] byMember = new double[predictions.size() + 1][];
        Arrays.setAll(
                byMember,
                member -> member == 0 ? byRange : among(candidates.taxa(), predictions.get(member - 1), byRange));
        double[][] logs = new double[byMember.length][candidates.size()];
        for (int member = 0; member < logs.length; member++) {
            double[] opinion = byMember[member];
            Arrays.setAll(logs[member], i -> Math.log(opinion[i]));
        }
        return new Opinions(candidates, byMember, logs, prior);
    }

    /** A member's probabilities for some candidates. One that it does not know keeps its share of {@code byRange}. */
    public static double[] among(int[] candidates, double[] byTaxon, double[] byRange) {
        double knownShare = 0;
        double knownSum = 0;
        for (int i = 0; i < candidates.length; i++) {
            if (!Double.isNaN(byTaxon[candidates[i]])) {
                knownShare += byRange[i];
                knownSum += byTaxon[candidates[i]] + DOUBT;
            }
        }
        double[] opinion = new double[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            double predicted = byTaxon[candidates[i]];
            opinion[i] = Double.isNaN(predicted) ? byRange[i] : knownShare * (predicted + DOUBT) / knownSum;
        }
        return opinion;
    }

    /** Values by candidate, laid out by taxon with 0 for the rest. */
    public double[] byTaxon(double[] byCandidate, int taxonCount) {
        double[] byTaxon = new double[taxonCount];
        for (int i = 0; i < byCandidate.length; i++) {
            byTaxon[candidates.taxa()[i]] = byCandidate[i];
        }
        return byTaxon;
    }

    
}
