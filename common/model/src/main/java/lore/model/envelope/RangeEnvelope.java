package lore.model.envelope;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Model;
import lore.model.learning.Variable;

/**
 * BIOCLIM's envelope: a place suits when every number lies within the presences' range and every category is one that
 * they have. Class 1 is presence; the other rows play no part.
 *
 * @param tail the share of the presences' weight left out at each end of each range
 */
public record RangeEnvelope(double tail) implements Learner {

    /** The levels of a category, or else the range of a number. */
    public record Limit(Variable variable, List<String> levels, double low, double high) {

        private IntPredicate on(Table rows) {
            if (variable.categorical()) {
                return rows.text(variable.name()).parsed(levels::contains)::apply;
            }
            float[] values = rows.floats(variable.name());
            return row -> values[row] >= low && values[row] <= high;
        }
    }

    public record Fit(List<Limit> limits) implements Model {

        public IntPredicate contains(Table rows) {
            return limits.stream().map(limit -> limit.on(rows)).reduce(row -> true, IntPredicate::and);
        }

        @Override
        public double[][] predict(Table rows) {
            IntPredicate suits = contains(rows);
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> suits.test(row) ? new double[] {0, 1} : new double[] {1, 0})
                    .toArray(double[][]::new);
        }
    }

    @Override
    public Fit fit(Examples examples, long seed) {
        Examples presences = examples.select(
                Rows.where(examples.size(), row -> examples.response().values()[row] == 1));
        return new Fit(examples.variables().stream()
                .map(variable -> limit(variable, presences))
                .toList());
    }

    private Limit limit(Variable variable, Examples presences) {
        if (variable.categorical()) {
            Set<String> seen = presences.table().text(variable.name()).counts().keySet();
            return new Limit(variable, List.copyOf(seen), 0, 0);
        }
        float[] seen = presences.table().floats(variable.name());
        int[] order = IntStream.range(0, seen.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> seen[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sorted = Vectors.toDoubles(Rows.select(seen, order));
        double[] weights = Rows.select(presences.weights(), order);
        return new Limit(variable, List.of(), quantile(sorted, weights, tail), quantile(sorted, weights, 1 - tail));
    }

    /** Neighbours are their mean weight apart, so equal weights give NumPy's and R's quantile. NaN with no value. */
    private static double quantile(double[] sorted, double[] weights, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double[] places = new double[sorted.length];
        for (int i = 1; i < places.length; i++) {
            places[i] = places[i - 1] + (weights[i - 1] + weights[i]) / 2;
        }
        double wanted = share * places[places.length - 1];
        for (int i = 1; i < places.length; i++) {
            if (wanted < places[i]) {
                return sorted[i - 1]
                        + (sorted[i] - sorted[i - 1]) * (wanted - places[i - 1]) / (places[i] - places[i - 1]);
            }
        }
        return sorted[sorted.length - 1];
    }
}
