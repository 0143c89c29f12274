package lore.model.maxent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import lore.core.table.Table;
import lore.model.learning.Variable;

/**
 * One of Maxent's features: a term of one or two variables, scaled so that {@code low} is 0 and {@code high} is 1. A
 * threshold is 1 above {@code low}.
 *
 * @param other the second variable of a product, or the level of a category; otherwise empty
 */
public record Feature(Kind kind, String variable, String other, double low, double high) {

    public enum Kind {
        LINEAR,
        QUADRATIC,
        PRODUCT,
        HINGE,
        THRESHOLD,
        CATEGORICAL
    }

    private static final int KNOTS = 10;

    /** With ranges from these rows. Categories always get features. */
    static List<Feature> of(Table rows, List<Variable> variables, Set<Kind> kinds) {
        List<Feature> features = new ArrayList<>();
        List<String> earlier = new ArrayList<>();
        for (Variable variable : variables) {
            String name = variable.name();
            if (variable.categorical()) {
                rows.text(name)
                        .counts()
                        .keySet()
                        .forEach(level -> features.add(new Feature(Kind.CATEGORICAL, name, level, 0, 1)));
                continue;
            }
            Feature linear = ranged(Kind.LINEAR, name, "", rows);
            features.add(linear);
            features.add(ranged(Kind.QUADRATIC, name, "", rows));
            if (kinds.contains(Kind.PRODUCT)) {
                earlier.forEach(first -> features.add(ranged(Kind.PRODUCT, first, name, rows)));
            }
            earlier.add(name);
            for (int i = 0; i < KNOTS; i++) {
                double knot = i == KNOTS - 1 ? linear.high : linear.low + (linear.high - linear.low) * i / (KNOTS - 1);
                features.add(new Feature(Kind.THRESHOLD, name, "", knot, knot));
                if (i < KNOTS - 1) {
                    features.add(new Feature(Kind.HINGE, name, "", knot, linear.high));
                }
                if (i > 0) {
                    features.add(new Feature(Kind.HINGE, name, "", linear.low, knot));
                }
            }
        }
        features.removeIf(feature -> feature.kind != Kind.CATEGORICAL && !kinds.contains(feature.kind));
        return features;
    }

    private static Feature ranged(Kind kind, String variable, String other, Table rows) {
        DoubleSummaryStatistics seen = Arrays.stream(new Feature(kind, variable, other, 0, 1).at(rows, false))
                .summaryStatistics();
        return new Feature(kind, variable, other, seen.getMin(), seen.getMax());
    }

    public double[] at(Table rows, boolean clamp) {
        double[] values = new double[rows.size()];
        addTo(values, 1, rows, clamp);
        return values;
    }

    /** Adds a multiple of the feature to each row's sum. A hinge is clamped whatever is asked. */
    void addTo(double[] sums, double times, Table rows, boolean clamp) {
        if (kind == Kind.CATEGORICAL) {
            IntFunction<Boolean> matches = rows.text(variable).parsed(other::equals);
            Arrays.setAll(sums, row -> sums[row] + (matches.apply(row) ? times : 0));
            return;
        }
        float[] first = rows.floats(variable);
        if (kind == Kind.THRESHOLD) {
            Arrays.setAll(sums, row -> sums[row] + (first[row] > low ? times : 0));
            return;
        }
        float[] second = kind == Kind.PRODUCT ? rows.floats(other) : first;
        boolean multiplied = kind == Kind.PRODUCT || kind == Kind.QUADRATIC;
        boolean held = clamp || kind == Kind.HINGE;
        double scale = high > low ? times / (high - low) : 0;
        for (int row = 0; row < sums.length; row++) {
            double term = multiplied ? (double) first[row] * second[row] : first[row];
            sums[row] += scale * ((held ? Math.max(low, Math.min(high, term)) : term) - low);
        }
    }
}
