package lore.model.learning;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import lore.core.table.Vectors;

/**
 * Averages fits to balanced bootstrap samples of two classes. It suits a learner that works in small batches, most of
 * which would otherwise hold no presence.
 */
public record BalancedBagging(Learner learner, int bags, int perClass) implements Learner {

    @Override
    public Model fit(Examples examples, long seed) {
        BalancedBootstrap bootstrap = new BalancedBootstrap(examples);
        SplittableRandom random = new SplittableRandom(seed);
        return AveragedModel.of(Stream.generate(() -> learner.fit(
                        examples.select(bootstrap.draw(perClass, random)).weighted(Vectors.filled(2 * perClass, 1)),
                        random.nextLong()))
                .limit(bags)
                .toList());
    }
}
