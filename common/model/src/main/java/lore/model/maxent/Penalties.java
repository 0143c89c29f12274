package lore.model.maxent;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lore.core.table.Vectors;

/** Maxent's default regularisation (Phillips and Dudík 2008): how far each feature's mean may be off its observed one. */
final class Penalties {

    /** Pairs of a number of presences and the tolerance there. */
    private static final Map<Feature.Kind, double[][]> TABLES = Map.of(
            Feature.Kind.LINEAR, new double[][] {{0, 1}, {10, 1}, {30, 0.2}, {100, 0.05}},
            Feature.Kind.QUADRATIC, new double[][] {{0, 1.3}, {10, 0.8}, {17, 0.5}, {30, 0.25}, {100, 0.05}},
            Feature.Kind.PRODUCT, new double[][] {{0, 2.6}, {10, 1.6}, {17, 0.9}, {30, 0.55}, {100, 0.05}},
            Feature.Kind.HINGE, new double[][] {{0, 0.5}},
            Feature.Kind.THRESHOLD, new double[][] {{0, 2}, {100, 1}},
            Feature.Kind.CATEGORICAL, new double[][] {{0, 0.65}, {10, 0.5}, {17, 0.25}});

    private static final List<Feature.Kind> RICHEST_FIRST =
            List.of(Feature.Kind.PRODUCT, Feature.Kind.QUADRATIC, Feature.Kind.LINEAR);

    private Penalties() {}

    /** Before the multiplier, from the feature's values and weights at the presences. Features run from 0 to 1. */
    static double of(Feature.Kind kind, Set<Feature.Kind> inUse, double[] values, double[] weights) {
        double presences = Arrays.stream(weights).sum();
        double mean = Vectors.dot(values, weights) / presences;
        double[] squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray();
        double deviation =
                Math.sqrt(Vectors.dot(squares, weights) / presences * values.length / Math.max(1, values.length - 1));
        double root = Math.sqrt(presences);
        Feature.Kind table = RICHEST_FIRST.contains(kind)
                ? RICHEST_FIRST.stream().filter(inUse::contains).findFirst().orElse(kind)
                : kind;
        double penalty = Math.max(0.001, deviation * tolerance(table, presences) / root);
        if (kind == Feature.Kind.HINGE) {
            penalty = Math.max(penalty, 0.5 * Math.max(deviation, 1 / root) / root);
        }
        boolean constant = Arrays.stream(values).allMatch(value -> value == 0)
                || Arrays.stream(values).allMatch(value -> value == 1);
        return inUse.contains(Feature.Kind.THRESHOLD) && constant ? Math.max(1, penalty) : penalty;
    }

    private static double tolerance(Feature.Kind kind, double presences) {
        double[][] table = requireNonNull(TABLES.get(kind));
        for (int i = 1; i < table.length; i++) {
            if (presences < table[i][0]) {
                double share = (presences - table[i - 1][0]) / (table[i][0] - table[i - 1][0]);
                return table[i - 1][1] + share * (table[i][1] - table[i - 1][1]);
            }
        }
        return table[table.length - 1][1];
    }
}
