package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lore.core.evaluation.Scores;
import lore.core.settings.Setting;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.model.learning.Model;
import lore.model.learning.Scaling;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One subject's fitted learners with their ensembles. Thread safe.
 *
 * @param cutoffs by model, where held-out rows have their highest TSS; none unless the response is yes or no
 * @param seen the range and the levels of each variable in training
 */
record HabitatModels(
        String subject,
        ResponseType type,
        List<String> levels,
        @JsonProperty("ensemble") Panel panel,
        List<Model> fitted,
        Map<String, Double> cutoffs,
        Scaling seen) {

    /** Every learner's and ensemble's predictions, by name. */
    Map<String, double[][]> predict(Table rows) {
        return predict(rows, name -> true);
    }

    /** Every learner's, and the wanted ensembles'. */
    Map<String, double[][]> predict(Table rows, Predicate<String> wanted) {
        return panel.extend(byLearner(rows), wanted);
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
                : rows -> requireNonNull(predict(rows, name::equals).get(name));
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

    /** 1 or 0. They are compared as they are stored, so that a user who applies the cutoff gets the same. */
    double[] presence(String model, double[] suitability) {
        float cutoff = requireNonNull(cutoffs.get(model)).floatValue();
        return Arrays.stream(suitability)
                .map(value -> (float) value >= cutoff ? 1 : 0)
                .toArray();
    }

    /** The learners that are in the ensembles. */
    List<String> members() {
        return Arrays.stream(Rows.where(fitted.size(), i -> panel.weights()[i] > 0))
                .mapToObj(panel.learners()::get)
                .toList();
    }

    /**
     * For numbers, the members' standard deviation. Otherwise the share of them that call a row differently from the
     * headline model, which does not mistake their different scales for disagreement.
     */
    double[] disagreement(Function<String, double[]> values) {
        Function<String, double[]> call =
                name -> type.isYesOrNo() ? presence(name, values.apply(name)) : values.apply(name);
        List<double[]> calls = members().stream().map(call).toList();
        double[] headline = call.apply(panel.headline());
        double[] row = new double[calls.size()];
        double[] disagreement = new double[headline.length];
        for (int cell = 0; cell < headline.length; cell++) {
            double differing = 0;
            for (int member = 0; member < row.length; member++) {
                row[member] = calls.get(member)[cell];
                differing += row[member] == headline[cell] ? 0 : 1;
            }
            disagreement[cell] =
                    type.isYesOrNo() || type.hasClasses() ? differing / row.length : Math.sqrt(StatUtils.variance(row));
        }
        return disagreement;
    }

    /** With a table's levels spelled as they were in training. */
    Table withKnownLevels(Table rows) {
        return TableSpellings.withLevels(
                rows,
                name -> seen.variables().stream()
                        .filter(scaled -> scaled.variable().name().equals(name))
                        .flatMap(scaled -> scaled.levels().stream())
                        .toList());
    }

    /** For each row, how many variables lie outside what was seen in training. */
    double[] clamped(Table rows) {
        return beyond(rows, (count, percent) -> count + (percent > 0 ? 1 : 0));
    }

    /** For each row, how far the farthest variable lies outside: the negative part of MESS, with its sign turned. */
    double[] extrapolation(Table rows) {
        return beyond(rows, Math::max);
    }

    /** Gathers each variable's distance beyond its training range, as a percentage of that range; 100 for a new level. */
    private double[] beyond(Table rows, DoubleBinaryOperator gather) {
        double[] gathered = new double[rows.size()];
        for (Scaling.Scaled scaled : seen.variables()) {
            String name = scaled.variable().name();
            IntToDoubleFunction percent;
            if (scaled.variable().categorical()) {
                percent = rows.text(name).parsed(level -> scaled.levels().contains(level) ? 0.0 : 100.0)::apply;
            } else {
                float[] values = rows.floats(name);
                percent = row -> 100
                        * Math.max(scaled.min() - values[row], values[row] - scaled.max())
                        / (scaled.max() - scaled.min());
            }
            Arrays.setAll(gathered, row -> gather.applyAsDouble(gathered[row], percent.applyAsDouble(row)));
        }
        return gathered;
    }
}
