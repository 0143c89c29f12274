package lore.model.envelope;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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

    @Override
    public Model fit(Examples examples, long seed) {
        Examples presences = examples.select(
                Rows.where(examples.size(), row -> examples.response().values()[row] == 1));
        List<Function<Table, IntPredicate>> limits = examples.variables().stream()
                .map(variable -> limit(variable, presences))
                .toList();
        return rows -> {
            IntPredicate suits = limits.stream().map(limit -> limit.apply(rows)).reduce(row -> true, IntPredicate::and);
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> suits.test(row) ? new double[] {0, 1} : new double[] {1, 0})
                    .toArray(double[][]::new);
        };
    }

    private Function<Table, IntPredicate> limit(Variable variable, Examples presences) {
        if (variable.categorical()) {
            Set<String> seen = presences.table().text(variable.name()).counts().keySet();
            return rows -> rows.text(variable.name()).parsed(seen::contains)::apply;
        }
        float[] seen = presences.table().floats(variable.name());
        int[] order = IntStream.range(0, seen.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> seen[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sorted = Vectors.toDoubles(Rows.select(seen, order));
        double[] weights = Rows.select(presences.weights(), order);
        double low = quantile(sorted, weights, tail);
        double high = quantile(sorted, weights, 1 - tail);
        return rows -> {
            float[] values = rows.floats(variable.name());
            return row -> values[row] >= low && values[row] <= high;
        };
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
