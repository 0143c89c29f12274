package lore.model.trees;

import java.util.Map;
import lore.model.learning.Examples;
import lore.model.learning.Learner;

/** Gradient-boosted trees, each grown on a random share of the rows and variables. */
public record BoostedTrees(int rounds, int depth, double learningRate) implements Learner {
    @Override
    public Trees fit(Examples examples, long seed) {
        String objective =
                switch (examples.response().kind()) {
                    case CLASSES -> "multi:softprob";
                    case COUNT -> "count:poisson";
                    case ABUNDANCE -> "reg:squarederror";
                    case RELATIVE -> "reg:logistic";
                };
        Map<String, Object> parameters = Map.of(
                "objective",
                objective,
                "max_depth",
                depth,
                "eta",
                learningRate,
                "subsample",
                0.7,
                "colsample_bynode",
                0.7);
        return Trees.fit(examples, parameters, rounds, false, seed);
    }
}
