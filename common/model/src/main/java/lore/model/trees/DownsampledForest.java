package lore.model.trees;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import lore.core.table.Table;
import lore.model.learning.BalancedBootstrap;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Model;
import lore.model.learning.Scaling;

/**
 * A forest for presences (class 1) and background (class 0), in which each tree is grown on as many of one as of the
 * other. XGBoost cannot sample by class, so the trees are grown here.
 *
 * @param leafSize a node of no more rows than this is not split
 */
public record DownsampledForest(int trees, int leafSize) implements Learner {

    /** Bounds a tree's size, and so the time that a map takes. */
    private static final int MOST_PER_CLASS = 1000;

    public record Fit(Scaling scaling, List<RandomizedTree> trees) implements Model {

        @Override
        public double[][] predict(Table rows) {
            float[] matrix = scaling.encode(rows);
            double[] sums = new double[rows.size()];
            trees.forEach(tree -> tree.addTo(sums, matrix, scaling.width()));
            return Arrays.stream(sums)
                    .mapToObj(sum -> new double[] {1 - sum / trees.size(), sum / trees.size()})
                    .toArray(double[][]::new);
        }
    }

    @Override
    public Fit fit(Examples examples, long seed) {
        Scaling scaling = Scaling.fit(examples.table(), examples.variables());
        BalancedBootstrap bootstrap = new BalancedBootstrap(examples);
        int perClass = Math.min(MOST_PER_CLASS, bootstrap.minoritySize());
        SplittableRandom random = new SplittableRandom(seed);
        RandomizedTree.Grower grower = new RandomizedTree.Grower(
                scaling.encode(examples.table()), examples.response().values(), leafSize, random);
        return new Fit(
                scaling,
                Stream.generate(() -> grower.grow(bootstrap.draw(perClass, random)))
                        .limit(trees)
                        .toList());
    }
}
