package lore.train.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.records.Candidates;
import lore.core.settings.TrainSettings;
import lore.model.assigning.Pooling;
import lore.model.learning.Lbfgs;
import lore.model.learning.Response;

/**
 * Fits the members' weights to held-out ambiguous sites by their log loss. The weights start from a prior that trusts
 * the range rule most, and move only as far as the evidence carries them.
 */
final class Stacking {
    /** The range rule's odds are squared outside the ranges, where records thin out with distance. */
    private static final double RANGE_RULE_IN_OVERLAPS = 1;

    private static final double RANGE_RULE_OUTSIDE = 2;

    /** Shared by the fitted members, which mostly repeat each other. */
    private static final double FITTED_IN_ALL = 0.3;

    /** The precision of the priors on log weights and on offsets. */
    private static final double PRECISION = 2;

    /** Redrawn borders are only a likeness of real ones, so all of them together count as this many real records. */
    private static final double WORTH_OF_BORDERS = 50;

    private final double[] prior;
    private final int members;
    private final int taxa;

    Stacking(Lineup lineup, int taxa) {
        this.members = lineup.names().size();
        this.taxa = taxa;
        this.prior = new double[2 * members];
        Arrays.fill(prior, (lineup.rangeRule() ? FITTED_IN_ALL : 1) / Math.max(1, members - 1));
        prior[0] = lineup.rangeRule() ? RANGE_RULE_IN_OVERLAPS : 0;
        prior[members] = lineup.rangeRule() ? RANGE_RULE_OUTSIDE : 0;
    }

    Pooling fit(List<HeldOut> heldOut) {
        List<HeldOut> cases = heldOut.stream()
                .filter(site -> site.kind() != HeldOut.Kind.INTERIOR
                        && site.opinions().candidates().size() > 1
                        && site.answer() >= 0)
                .toList();
        double[] worth = worth(cases);
        List<double[][]> logs = cases.stream()
                .map(site -> Stream.of(site.opinions().byMember())
                        .map(opinion -> Arrays.stream(opinion).map(Math::log).toArray())
                        .toArray(double[][]::new))
                .toList();
        Lbfgs.Objective objective = (point, gradient) -> {
            double loss = 0;
            for (int j = 0; j < point.length; j++) {
                loss += PRECISION / 2 * point[j] * point[j];
                gradient[j] += PRECISION * point[j];
            }
            double[] weights = weights(point);
            for (int i = 0; i < cases.size(); i++) {
                loss += addLoss(cases.get(i), logs.get(i), worth[i], weights, point, gradient);
            }
            return loss;
        };
        double[] best = Lbfgs.minimise(objective, new double[prior.length + taxa], 100, 1e-7);
        double[] weights = weights(best);
        return new Pooling(
                TrainSettings.Rule.STACKED,
                Arrays.copyOf(weights, members),
                Arrays.copyOfRange(weights, members, 2 * members),
                Arrays.copyOfRange(best, prior.length, best.length));
    }

    private double[] weights(double[] point) {
        return IntStream.range(0, prior.length)
                .mapToDouble(j -> prior[j] * Math.exp(point[j]))
                .toArray();
    }

    /** Offsets apply to confirmed sites alone: range labels cannot tell which taxon is commoner in an overlap. */
    private double addLoss(
            HeldOut site, double[][] logs, double worth, double[] weights, double[] point, double[] gradient) {
        Candidates candidates = site.opinions().candidates();
        boolean offset = site.kind() == HeldOut.Kind.CONFIRMED;
        int first = candidates.outside() ? members : 0;
        double[] scores = new double[candidates.size()];
        for (int c = 0; c < scores.length; c++) {
            scores[c] = offset ? point[prior.length + candidates.taxa()[c]] : 0;
            for (int member = 0; member < members; member++) {
                scores[c] += weights[first + member] * logs[member][c];
            }
        }
        double[] probabilities = Response.Kind.CLASSES.toMeans(scores);
        int answer = site.answer();
        for (int c = 0; c < scores.length; c++) {
            double error = worth * (probabilities[c] - (c == answer ? 1 : 0));
            gradient[prior.length + candidates.taxa()[c]] += offset ? error : 0;
            for (int member = 0; member < members; member++) {
                gradient[first + member] += error * weights[first + member] * logs[member][c];
            }
        }
        return -worth * Math.log(probabilities[answer] + Double.MIN_NORMAL);
    }

    /** A confirmed site counts as 1. A cluster of border sites counts as the root of its size, at most. */
    private static double[] worth(List<HeldOut> cases) {
        Map<Integer, Long> sizes = cases.stream()
                .filter(site -> site.kind() == HeldOut.Kind.BORDER)
                .collect(Collectors.groupingBy(HeldOut::cluster, TreeMap::new, Collectors.counting()));
        double scale = Math.min(
                1,
                WORTH_OF_BORDERS
                        / sizes.values().stream().mapToDouble(Math::sqrt).sum());
        return cases.stream()
                .mapToDouble(site -> site.kind() == HeldOut.Kind.CONFIRMED
                        ? 1
                        : scale / Math.sqrt(sizes.getOrDefault(site.cluster(), 1L)))
                .toArray();
    }
}
