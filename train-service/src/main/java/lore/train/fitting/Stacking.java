package lore.train.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.settings.TrainSettings;
import lore.core.table.Vectors;
import lore.model.assigning.Pooling;
import lore.model.learning.Lbfgs;

/**
 * Fits the members' weights by their log loss on held-out ambiguous sites: first on redrawn borders, then on confirmed
 * records.
 *
 * <p>Redrawn borders are cleaner than real ones, and their answers come from the maps that the models have learned. So
 * they may rank the fitted members, and lower their say or the confidence, but raise neither past a limit. Confirmed
 * records have no such limit, and since the models have learned from them what no map shows, the models start with
 * more say.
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

    /** Their share when many ambiguous sites are confirmed, and how many sites take it half way there. */
    private static final double FITTED_SHARE_WHEN_CONFIRMED = 0.8;

    private static final double CONFIRMED_FOR_HALF = 20;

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
        Map<HeldOut.Kind, List<HeldOut>> cases = heldOut.stream()
                .filter(site -> site.opinions().candidates().size() > 1 && site.answer() >= 0)
                .collect(Collectors.groupingBy(HeldOut::kind));
        List<HeldOut> borders = cases.getOrDefault(HeldOut.Kind.BORDER, List.of());
        List<HeldOut> confirmed = cases.getOrDefault(HeldOut.Kind.CONFIRMED, List.of());
        // Starting from sharp weights, so that the fit is spent on their proportions.
        Pooling start = pooling(prior(MOST_IN_OVERLAPS * 2), prior(MOST_OUTSIDE * 2), new double[taxa]);
        Pooling rehearsed = adjusted(start, borders, worthOfBorders(borders), false);
        double informed = confirmed.size() / (confirmed.size() + CONFIRMED_FOR_HALF);
        Pooling limited = pooling(
                limited(rehearsed.overlapWeights(), MOST_IN_OVERLAPS, informed),
                limited(rehearsed.outsideWeights(), MOST_OUTSIDE, informed),
                new double[taxa]);
        return adjusted(limited, confirmed, Vectors.filled(confirmed.size(), 1), true);
    }

    private double[] prior(double total) {
        double[] weights =
                Vectors.filled(members, total * (rangeRule ? MOST_FITTED_SHARE : 1) / Math.max(1, members - 1));
        weights[0] = rangeRule ? total * (1 - MOST_FITTED_SHARE) : 0;
        return weights;
    }

    private double[] limited(double[] weights, double most, double informed) {
        double fitted = Arrays.stream(weights).skip(1).sum();
        double total = Math.min(weights[0] + fitted, rangeRule ? most : MOST_WITHOUT_THE_MAPS);
        double earned = Math.min(fitted / (weights[0] + fitted), MOST_FITTED_SHARE);
        double share = !rangeRule ? 1 : members == 1 ? 0 : earned + informed * (FITTED_SHARE_WHEN_CONFIRMED - earned);
        return IntStream.range(0, members)
                .mapToDouble(member -> total * (member == 0 ? 1 - share : share * weights[member] / fitted))
                .toArray();
    }

    /**
     * The most probable pooling, given the cases and a prior around the start. The unknowns are the logs of a factor
     * for each member in overlaps, the same outside, and each taxon's odds. Confirmed cases are few, so they share
     * one factor between overlaps and outside; and they alone can tell which taxon is commoner.
     */
    private Pooling adjusted(Pooling start, List<HeldOut> cases, double[] worth, boolean confirmed) {
        int firstOutside = confirmed ? 0 : members;
        Function<double[], Pooling> at = point -> pooling(
                scaled(start.overlapWeights(), point, 0),
                scaled(start.outsideWeights(), point, firstOutside),
                Arrays.copyOfRange(point, 2 * members, point.length));
        Lbfgs.Objective objective = (point, gradient) -> {
            Pooling pooling = at.apply(point);
            double loss = PRECISION / 2 * Vectors.dot(point, point);
            Arrays.setAll(gradient, j -> PRECISION * point[j]);
            for (int i = 0; i < cases.size(); i++) {
                loss += addLoss(cases.get(i), worth[i], pooling, firstOutside, gradient);
            }
            if (!confirmed) {
                Arrays.fill(gradient, 2 * members, gradient.length, 0);
            }
            return loss;
        };
        return at.apply(Lbfgs.minimise(objective, new double[2 * members + taxa], 100, 1e-6));
    }

    private double addLoss(HeldOut site, double worth, Pooling pooling, int firstOutside, double[] gradient) {
        Candidates candidates = site.opinions().candidates();
        double[] probabilities = pooling.combine(site.opinions());
        double[] weights = pooling.weightsFor(candidates);
        int first = candidates.outside() ? firstOutside : 0;
        int answer = site.answer();
        for (int c = 0; c < probabilities.length; c++) {
            double error = worth * (probabilities[c] - (c == answer ? 1 : 0));
            gradient[2 * members + candidates.taxa()[c]] += error;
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

    private static Pooling pooling(double[] overlapWeights, double[] outsideWeights, double[] offsets) {
        return new Pooling(TrainSettings.Rule.STACKED, overlapWeights, outsideWeights, offsets);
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
