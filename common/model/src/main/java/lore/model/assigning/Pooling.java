package lore.model.assigning;

import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.settings.TrainSettings;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import lore.model.ensemble.Consensus;
import lore.model.learning.Response;

/**
 * Makes one set of probabilities of the members' opinions. Stacking multiplies them, each raised to its weight, so the
 * weights also set how sure the result is. The other rules leave out a member whose weight is 0.
 *
 * @param overlapWeights by member, the range rule first, for a record that meets several ranges
 * @param outsideWeights the same, for one that meets none
 * @param offsets by taxon: log odds added to it; only a checkpoint of format 1 has any but 0
 */
public record Pooling(TrainSettings.Rule rule, double[] overlapWeights, double[] outsideWeights, double[] offsets) {
    /** Lets the mean break a tie of votes, and no more. */
    private static final double TIE_BREAK = 1e-4;

    /** By candidate. */
    public double[] combine(Opinions opinions) {
        double[] weights = weightsFor(opinions.candidates());
        return switch (rule) {
            case STACKED -> stacked(opinions, weights);
            case WEIGHTED_MEAN -> Consensus.weightedMean(opinions.byMember(), weights);
            case MEAN -> Consensus.mean(selected(opinions));
            case MEDIAN -> Vectors.normalised(Consensus.median(selected(opinions)));
            case MODE, FREQUENCY ->
                Consensus.weightedMean(
                        new double[][] {Consensus.votes(selected(opinions)), Consensus.mean(selected(opinions))},
                        new double[] {1, TIE_BREAK});
        };
    }

    /** The opinions of the members that have a say. */
    public double[][] selected(Opinions opinions) {
        double[] weights = weightsFor(opinions.candidates());
        return IntStream.range(0, weights.length)
                .filter(member -> weights[member] > 0)
                .mapToObj(member -> opinions.byMember()[member])
                .toArray(double[][]::new);
    }

    public double[] weightsFor(Candidates candidates) {
        return candidates.outside() ? outsideWeights : overlapWeights;
    }

    private double[] stacked(Opinions opinions, double[] weights) {
        double[] scores = Rows.select(offsets, opinions.candidates().taxa());
        for (int i = 0; i < scores.length; i++) {
            scores[i] += opinions.prior()[i];
            for (int member = 0; member < weights.length; member++) {
                scores[i] += weights[member] * opinions.logs()[member][i];
            }
        }
        return Response.Kind.CLASSES.toMeans(scores);
    }
}
