package lore.train.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.settings.TrainSettings;
import lore.core.table.Vectors;
import lore.model.assigning.Pooling;
import lore.model.assigning.RangeRule;
import lore.model.learning.Lbfgs;

/**
 * Fits the members' weights by their log loss on sites that redrawn borders make ambiguous.
 *
 * <p>Redrawn borders are cleaner than real ones, and their answers come from the maps that the models have learned. So
 * they may rank the fitted members, and lower their weight or the confidence, but raise neither past a limit.
 */
final class Stacking {
    /** Of the priors on log weights and on log odds. */
    static final double PRECISION = 2;

    /** The most that the weights may add up to. At 1, an overlap's odds are those of {@link RangeRule}. */
    private static final double MOST_IN_OVERLAPS = 1;

    private static final double MOST_OUTSIDE = 1.2;
    private static final double MOST_WITHOUT_THE_MAPS = 0.5;

    /** The fitted members' greatest share of that, between them. They mostly repeat each other. */
    private static final double MOST_FITTED_SHARE = 0.3;

    

    /** All border sites together count as this many real records. */
    private static final double WORTH_OF_BORDERS = 200;

    private final int members;
    private final int taxa;
    private final boolean rangeRule;

    Stacking(Lineup lineup, int taxa) {
        this.members = lineup.names().size();
        this.taxa = taxa;
        this.rangeRule = lineup.rangeRule();
    }

    Pooling fit(List<HeldOut> heldOut) {
        List<HeldOut> borders = heldOut.stream()
                .filter(site -> site.kind() == HeldOut.Kind.BORDER && site.opinions().candidates().size() > 1 && site.answer() >= 0)
                .toList();
        Pooling fitted = at(Lbfgs.minimise(objective(borders), new double[2 * members], 100, 1e-6));
        return pooling(limited(fitted.overlapWeights(), MOST_IN_OVERLAPS), limited(fitted.outsideWeights(), MOST_OUTSIDE));
    }

    private double[] prior(double total) {
        double[] weights =
                Vectors.filled(members, total * (rangeRule ? MOST_FITTED_SHARE : 1) / Math.max(1, members - 1));
        weights[0] = rangeRule ? total * (1 - MOST_FITTED_SHARE) : 0;
        return weights;
    }

    private double[] limited(double[] weights, double most) {
        double fitted = Arrays.stream(weights).skip(1).sum();
        double total = Math.min(weights[0] + fitted, rangeRule ? most : MOST_WITHOUT_THE_MAPS);
        double earned = Math.min(fitted / (weights[0] + fitted), MOST_FITTED_SHARE);
        double share = !rangeRule ? 1 : members == 1 ? 0 : earned;
        return IntStream.range(0, members)
                .mapToDouble(member -> total * (member == 0 ? 1 - share : share * weights[member] / fitted))
                .toArray();
    }

    /** The unknowns are the logs of a factor for each member in overlaps, and then the same outside. */
    private Pooling at(double[] point) {
        // Starting from sharp weights, so that the fit is spent on their proportions.
        return pooling(scaled(prior(MOST_IN_OVERLAPS * 2), point, 0), scaled(prior(MOST_OUTSIDE * 2), point, members));
    }

    /** The negative log posterior. */
    Lbfgs.Objective objective(List<HeldOut> borders) {
        double[] worth = worthOfBorders(borders);
        return (point, gradient) -> {
            Pooling pooling = at(point);
            double loss = PRECISION / 2 * Vectors.dot(point, point);
            Arrays.setAll(gradient, j -> PRECISION * point[j]);
            for (int i = 0; i < borders.size(); i++) {
                loss += addLoss(borders.get(i), worth[i], pooling, gradient);
            }
            return loss;
        };
    }

    private double addLoss(HeldOut site, double worth, Pooling pooling, double[] gradient) {
        Candidates candidates = site.opinions().candidates();
        double[] probabilities = pooling.combine(site.opinions());
        double[] weights = pooling.weightsFor(candidates);
        int first = candidates.outside() ? members : 0;
        int answer = site.answer();
        for (int c = 0; c < probabilities.length; c++) {
            double error = worth * (probabilities[c] - (c == answer ? 1 : 0));
            for (int member = 0; member < members; member++) {
                gradient[first + member] +=
                        error * weights[member] * site.opinions().logs()[member][c];
            }
        }
        return -worth * Math.log(probabilities[answer] + Double.MIN_NORMAL);
    }

    private static double[] scaled(double[] weights, double[] logFactors, int first) {
        return IntStream.range(0, weights.length)
                .mapToDouble(member -> weights[member] * Math.exp(logFactors[first + member]))
                .toArray();
    }

    private Pooling pooling(double[] overlapWeights, double[] outsideWeights) {
        return new Pooling(TrainSettings.Rule.STACKED, overlapWeights, outsideWeights, new double[taxa]);
    }

    /** A cluster of border sites counts as the root of its size, at most. */
    private static double[] worthOfBorders(List<HeldOut> borders) {
        Map<Integer, Long> sizes =
                borders.stream().collect(Collectors.groupingBy(HeldOut::cluster, TreeMap::new, Collectors.counting()));
        double scale = Math.min(
                1,
                WORTH_OF_BORDERS
                        / sizes.values().stream().mapToDouble(Math::sqrt).sum());
        return borders.stream()
                .mapToDouble(site -> scale / Math.sqrt(sizes.getOrDefault(site.cluster(), 1L)))
                .toArray();
    }
}
