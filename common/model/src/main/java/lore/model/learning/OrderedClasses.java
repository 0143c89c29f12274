package lore.model.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.table.Table;

/** Learns classes that have an order, by a model for each step up it (Frank and Hall 2001). */
public record OrderedClasses(Learner learner) implements Learner {

    public record Fit(List<Model> steps) implements Model {

        @Override
        public double[][] predict(Table rows) {
            double[][] chances = new double[rows.size()][steps.size() + 1];
            Stream.of(chances).forEach(row -> row[0] = 1);
            for (int step = 1; step <= steps.size(); step++) {
                double[][] above = steps.get(step - 1).predict(rows);
                for (int row = 0; row < chances.length; row++) {
                    chances[row][step] = Math.min(chances[row][step - 1], above[row][1]);
                    chances[row][step - 1] -= chances[row][step];
                }
            }
            return chances;
        }
    }

    @Override
    public Model fit(Examples examples, long seed) {
        return new Fit(IntStream.range(1, examples.response().outputs())
                .mapToObj(step -> atLeast(step, examples, seed))
                .toList());
    }

    private Model atLeast(int step, Examples examples, long seed) {
        int[] above = Arrays.stream(examples.response().values())
                .mapToInt(rank -> rank >= step ? 1 : 0)
                .toArray();
        return learner.fit(examples.predicting(Response.classes(above, 2)), seed);
    }
}
