package lore.model.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Model;
import lore.model.learning.Variable;
import lore.model.maxent.Feature;

/**
 * Additive multivariate adaptive regression splines. Hinges are chosen by least squares, and then another learner is
 * fitted to them. Rows must have no gaps.
 *
 * @param terms the most that the forward pass chooses, the intercept among them
 * @param penalty what a knot costs in generalised cross-validation
 */
public record Mars(int terms, double penalty, Learner onTerms) implements Learner {

    /** Knots are tried at the quantiles that cut the rows' weight into this many parts. */
    private static final int SPANS = 20;

    /** Rows times candidate terms: 800 MB. */
    private static final long MOST_VALUES = 100_000_000;

    public record Fit(List<Feature> terms, Model onTerms) implements Model {

        @Override
        public double[][] predict(Table rows) {
            return onTerms.predict(tableOf(terms, rows));
        }
    }

    @Override
    public Fit fit(Examples examples, long seed) {
        List<List<Feature>> candidates = examples.variables().stream()
                .flatMap(variable -> candidates(variable, examples).stream())
                .toList();
        if (2L * candidates.size() * examples.size() > MOST_VALUES) {
            throw new BadInputException(Text.format(
                    "MARS and FDA would try %,d knots on %,d rows, which is too many. Choose fewer variables or other --learners.",
                    candidates.size(), examples.size()));
        }
        List<Feature> chosen = new StepwiseSelection(examples, candidates).select(terms, penalty);
        Table table = tableOf(chosen, examples.table());
        return new Fit(
                chosen,
                onTerms.fit(
                        examples.from(
                                table,
                                table.names().stream().map(Variable::numeric).toList()),
                        seed));
    }

    /** With no term, a constant column keeps the number of rows. */
    private static Table tableOf(List<Feature> terms, Table rows) {
        Table table = Table.EMPTY.with("0", new float[rows.size()]);
        for (int i = 0; i < terms.size(); i++) {
            table = table.with(
                    Integer.toString(i), Vectors.toFloats(terms.get(i).at(rows, true)));
        }
        return table;
    }

    /** The terms that enter together: a level, a straight line, or the two hinges at a knot. */
    private static List<List<Feature>> candidates(Variable variable, Examples examples) {
        String name = variable.name();
        if (variable.categorical()) {
            return examples.table().text(name).counts().keySet().stream()
                    .map(level -> List.of(new Feature(Feature.Kind.CATEGORICAL, name, level, 0, 1)))
                    .toList();
        }
        double[] knots = knots(examples.table().floats(name), examples.weights());
        double least = knots[0];
        double most = knots[knots.length - 1];
        List<List<Feature>> candidates = new ArrayList<>();
        candidates.add(List.of(new Feature(Feature.Kind.LINEAR, name, "", least, most)));
        for (int i = 1; i < knots.length - 1; i++) {
            candidates.add(List.of(
                    new Feature(Feature.Kind.HINGE, name, "", least, knots[i]),
                    new Feature(Feature.Kind.HINGE, name, "", knots[i], most)));
        }
        return candidates;
    }

    /** Ascending and distinct, from the least value to the greatest. */
    private static double[] knots(float[] values, double[] weights) {
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted((one, other) -> Float.compare(values[one], values[other]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sorted = Rows.select(weights, order);
        double total = Arrays.stream(sorted).sum();
        double[] knots = new double[SPANS + 1];
        double below = 0;
        for (int knot = 0, i = 0; knot < SPANS; knot++) {
            while (i < order.length - 1 && below + sorted[i] < total * knot / SPANS) {
                below += sorted[i++];
            }
            knots[knot] = values[order[i]];
        }
        knots[SPANS] = values[order[order.length - 1]];
        return Arrays.stream(knots).distinct().toArray();
    }
}
