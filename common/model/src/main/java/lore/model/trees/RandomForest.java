package lore.model.trees;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Response;

/**
 * A random forest: deep trees on random rows, each split chosen among a third of the variables.
 *
 * @param leafSize the least rows in a leaf, by weight
 */
public record RandomForest(int trees, int depth, double leafSize) implements Learner {
    /** The share of distinct rows in a bootstrap sample. */
    private static final double BOOTSTRAP_SHARE = 0.632;

    @Override
    public Trees fit(Examples examples, long seed) {
        return averaged(
                examples,
                depth,
                leafSize,
                Map.of("num_parallel_tree", trees, "subsample", BOOTSTRAP_SHARE, "colsample_bynode", 1.0 / 3),
                seed);
    }

    /** Trees whose leaves hold their rows' mean, or class shares: one whole boosting step with no penalty. */
    static Trees averaged(Examples examples, int depth, double leafSize, Map<String, Object> sampling, long seed) {
        boolean classes = examples.response().kind() == Response.Kind.CLASSES;
        Map<String, Object> parameters =
                new HashMap<>(Map.of("max_depth", depth, "eta", 1, "lambda", 0, "base_score", 0.5));
        parameters.putAll(sampling);
        parameters.put("objective", classes ? "multi:softprob" : "reg:squarederror");
        parameters.put(
                "min_child_weight",
                leafSize * (classes ? curvature(examples.response().outputs()) : 1));
        return Trees.fit(examples, parameters, 1, classes, seed);
    }

    /**
     * One boosting step from even odds gives each leaf (share of the class - 1/K) / curvature. Undoing that recovers
     * the class shares that a forest averages, which XGBoost's softmax would flatten.
     */
    static double[] sharesOf(double[] margins) {
        int classes = margins.length;
        double[] shares = Arrays.stream(margins)
                .map(margin -> Math.max(1e-9, 1.0 / classes + (margin - 0.5) * curvature(classes)))
                .toArray();
        double sum = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / sum).toArray();
    }

    private static double curvature(int classes) {
        return 2.0 * (classes - 1) / (classes * classes);
    }
}
