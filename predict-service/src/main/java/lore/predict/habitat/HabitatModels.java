package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import lore.core.evaluation.Scores;
import lore.core.settings.Setting;
import lore.core.table.Table;
import lore.model.learning.Model;
import lore.model.learning.Scaling;

/**
 * One subject's fitted learners with their ensembles. Thread safe.
 *
 * @param seen the range and the levels of each variable in training
 */
record HabitatModels(
        String subject, ResponseType type, List<String> levels, Panel panel, List<Model> fitted, Scaling seen) {

    /** Every learner's and ensemble's predictions, by name. */
    Map<String, double[][]> predict(Table rows) {
        return panel.extend(byLearner(rows), name -> true);
    }

    /** The headline model first. */
    List<String> names() {
        return Stream.of(
                        Stream.of(panel.headline()),
                        panel.ensembles().stream().map(Setting::spelling),
                        panel.learners().stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    Model model(String name) {
        return panel.learners().contains(name)
                ? fitted.get(panel.learners().indexOf(name))
                : rows -> requireNonNull(
                        panel.extend(byLearner(rows), name::equals).get(name));
    }

    /** The headline model's prediction for each row, as {@link #valuesOf} gives it. */
    double[] headline(Table rows) {
        return valuesOf(model(panel.headline()).predict(rows));
    }

    private List<double[][]> byLearner(Table rows) {
        return fitted.stream().map(model -> model.predict(rows)).toList();
    }

    /** Each prediction as one number: for classes, the likeliest one's, counting from 1. */
    static double[] valuesOf(double[][] predictions) {
        return Stream.of(predictions)
                .mapToDouble(row -> row.length == 1 ? row[0] : Scores.likeliest(row) + 1)
                .toArray();
    }

    /** For each row, how many variables lie outside what was seen in training. */
    double[] clamped(Table rows) {
        double[] counts = new double[rows.size()];
        for (Scaling.Scaled scaled : seen.variables()) {
            String name = scaled.variable().name();
            IntPredicate outside;
            if (scaled.variable().categorical()) {
                outside = rows.text(name).parsed(level -> !scaled.levels().contains(level))::apply;
            } else {
                float[] values = rows.floats(name);
                outside = row -> values[row] < scaled.min() || values[row] > scaled.max();
            }
            Arrays.setAll(counts, row -> counts[row] + (outside.test(row) ? 1 : 0));
        }
        return counts;
    }
}
