package lore.model.learning;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import lore.core.table.Table;

/**
 * Turns a table's columns into the numbers that a learner sees, as fitted on training rows alone. A number is held to
 * the range seen in training and standardised, and a gap becomes the mean. A category becomes one indicator for each
 * level seen in training; an unseen level has none.
 */
public record Scaling(List<Scaled> variables) {

    /** For a category, the levels; for a number, the rest, in its own units. */
    public record Scaled(
            Variable variable, double mean, double deviation, double min, double max, List<String> levels) {
        public int width() {
            return variable.categorical() ? levels.size() : 1;
        }
    }

    /** Leaves out a variable that does not vary, since nothing can be learned from it. */
    public static Scaling fit(Table rows, List<Variable> variables) {
        return new Scaling(variables.stream()
                .flatMap(variable ->
                        (variable.categorical() ? category(rows, variable) : number(rows, variable)).stream())
                .toList());
    }

    private static Optional<Scaled> category(Table rows, Variable variable) {
        Set<String> seen = rows.text(variable.name()).counts().keySet();
        List<String> levels = seen.stream().filter(level -> !level.isEmpty()).toList();
        return seen.size() > 1 ? Optional.of(new Scaled(variable, 0, 1, 0, 0, levels)) : Optional.empty();
    }

    private static Optional<Scaled> number(Table rows, Variable variable) {
        float[] values = rows.floats(variable.name());
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double mean = 0;
        double squares = 0;
        int count = 0;
        for (float value : values) {
            if (!Float.isNaN(value)) {
                double step = value - mean;
                mean += step / ++count;
                squares += step * (value - mean);
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
        }
        return min < max
                ? Optional.of(new Scaled(variable, mean, Math.sqrt(squares / count), min, max, List.of()))
                : Optional.empty();
    }

    public int width() {
        return variables.stream().mapToInt(Scaled::width).sum();
    }

    /** Row after row, each {@link #width} long. */
    public float[] encode(Table rows) {
        int width = width();
        float[] matrix = new float[Math.multiplyExact(rows.size(), width)];
        int column = 0;
        for (Scaled scaled : variables) {
            if (scaled.variable.categorical()) {
                IntFunction<Integer> levels = rows.text(scaled.variable.name()).parsed(scaled.levels::indexOf);
                for (int row = 0; row < rows.size(); row++) {
                    if (levels.apply(row) >= 0) {
                        matrix[row * width + column + levels.apply(row)] = 1;
                    }
                }
            } else {
                float[] values = rows.floats(scaled.variable.name());
                for (int row = 0; row < values.length; row++) {
                    double held =
                            values[row] < scaled.min ? scaled.min : values[row] > scaled.max ? scaled.max : values[row];
                    matrix[row * width + column] =
                            Double.isNaN(held) ? 0 : (float) ((held - scaled.mean) / scaled.deviation);
                }
            }
            column += scaled.width();
        }
        return matrix;
    }
}
