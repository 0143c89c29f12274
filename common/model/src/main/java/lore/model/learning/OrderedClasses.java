package lore.model.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Learns classes that have an order, by a model for each step up it (Frank and Hall 2001). */
public record OrderedClasses(Learner learner) implements Learner {

    @Override
    public Model fit(Examples examples, long seed) {
        int classes = examples.response().outputs();
        List<Model> steps = IntStream.range(1, classes)
                .mapToObj(step -> atLeast(step, examples, seed))
                .toList();
        return rows -> {
            double[][] chances = new double[rows.size()][classes];
            Stream.of(chances).forEach(row -> row[0] = 1);
            for (int step = 1; step < classes; step++) {
                double[][] above = steps.get(step - 1).predict(rows);
                for (int row = 0; row < chances.length; row++) {
                    chances[row][step] = Math.min(chances[row][step - 1], above[row][1]);
                    chances[row][step - 1] -= chances[row][step];
                }
            }
            return chances;
        };
    }

    private Model atLeast(int step, Examples examples, long seed) {
        int[] above = Arrays.stream(examples.response().values())
                .mapToInt(rank -> rank >= step ? 1 : 0)
                .toArray();
        return learner.fit(examples.predicting(Response.classes(above, 2)), seed);
    }
}
