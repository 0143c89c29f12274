package lore.model.trees;

import java.util.HashMap;
import java.util.Map;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Response;

/**
 * One decision tree on all the rows; with more than two classes, one for each class.
 *
 * @param leafSize the least rows in a leaf, by weight
 */
public record SingleTree(int depth, double leafSize) implements Learner {

    @Override
    public Trees fit(Examples examples, long seed) {
        boolean classes = examples.response().kind() == Response.Kind.CLASSES;
        Map<String, Object> parameters =
                new HashMap<>(Map.of("max_depth", depth, "eta", 1, "lambda", 0, "base_score", 0.5));
        parameters.put("objective", classes ? "multi:softprob" : "reg:squarederror");
        parameters.put(
                "min_child_weight",
                leafSize * (classes ? RandomForest.curvature(examples.response().outputs()) : 1));
        return Trees.fit(examples, parameters, 1, classes, seed);
    }
}
