package lore.model.envelope;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Model;
import lore.model.learning.Variable;

/**
 * BIOCLIM's envelope: a place suits when every number lies within the presences' range and every category is one that
 * they have. Class 1 is presence; the other rows, and the weights, play no part.
 *
 * @param tail the share of presences left out at each end of each range
 */
public record RangeEnvelope(double tail) implements Learner {

    @Override
    public Model fit(Examples examples, long seed) {
        Table presences = examples.table()
                .select(Rows.where(examples.size(), row -> examples.response().values()[row] == 1));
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

    private Function<Table, IntPredicate> limit(Variable variable, Table presences) {
        if (variable.categorical()) {
            Set<String> seen = presences.text(variable.name()).counts().keySet();
            return rows -> rows.text(variable.name()).parsed(seen::contains)::apply;
        }
        double[] seen = Vectors.toDoubles(presences.floats(variable.name()));
        double low = Quantiles.of(seen, tail);
        double high = Quantiles.of(seen, 1 - tail);
        return rows -> {
            float[] values = rows.floats(variable.name());
            return row -> values[row] >= low && values[row] <= high;
        };
    }
}
