package lore.model.assigning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lore.core.records.Candidates;
import lore.core.table.Vectors;
import lore.model.learning.Lbfgs;
import lore.model.learning.Response;

/**
 * Which taxon is commoner in each overlap, judged from the records there. If they crowd toward one taxon's side, that
 * taxon holds most of them. This is what finds a small range that lies mostly inside a large one.
 *
 * @param logOdds by the overlap's taxa, as in "[0, 2]", and then by candidate
 */
public record Prevalence(Map<String, double[]> logOdds) {
    public static final Prevalence EVEN = new Prevalence(Map.of());

    /** From the candidates of each distinct ambiguous place. {@code precision} is that of the prior on log odds. */
    public static Prevalence of(List<Candidates> places, double precision) {
        Map<String, double[]> logOdds = new TreeMap<>();
        places.stream()
                .filter(candidates -> !candidates.outside() && candidates.size() > 1)
                .collect(Collectors.groupingBy(
                        Prevalence::key, Collectors.mapping(RangeRule::probabilities, Collectors.toList())))
                .forEach((overlap, byRange) -> logOdds.put(overlap, likeliest(byRange, precision)));
        return new Prevalence(logOdds);
    }

    /** By candidate; all 0 outside the ranges and in an overlap that was not seen. */
    public double[] of(Candidates candidates) {
        double[] even = new double[candidates.size()];
        return candidates.outside() || logOdds.isEmpty() ? even : logOdds.getOrDefault(key(candidates), even);
    }

    private static String key(Candidates candidates) {
        return Arrays.toString(candidates.taxa());
    }

    /** The likeliest mixing shares. Records cluster, so n places count as the root of n. */
    private static double[] likeliest(List<double[]> byRange, double precision) {
        return Lbfgs.minimise(objective(byRange, precision), new double[byRange.get(0).length], 100, 1e-9);
    }

    static Lbfgs.Objective objective(List<double[]> byRange, double precision) {
        double worth = 1 / Math.sqrt(byRange.size());
        return (odds, gradient) -> {
            double[] shares = Response.Kind.CLASSES.toMeans(odds.clone());
            double loss = precision / 2 * Vectors.dot(odds, odds);
            Arrays.setAll(gradient, i -> precision * odds[i]);
            for (double[] place : byRange) {
                double likelihood = Vectors.dot(place, shares);
                loss -= worth * Math.log(likelihood);
                Arrays.setAll(gradient, i -> gradient[i] - worth * shares[i] * (place[i] / likelihood - 1));
            }
            return loss;
        };
    }
}
