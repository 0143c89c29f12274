package lore.model.trees;

import java.util.Map;
import lore.model.learning.Examples;
import lore.model.learning.Learner;

/**
 * One decision tree on all the rows; with more than two classes, one for each class.
 *
 * @param leafSize the least rows in a leaf, by weight
 */
public record SingleTree(int depth, double leafSize) implements Learner {

    @Override
    public Trees fit(Examples examples, long seed) {
        return RandomForest.averaged(examples, depth, leafSize, Map.of(), seed);
    }
}
