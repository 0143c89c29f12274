package lore.model.explaining;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.evaluation.Evaluation;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.model.learning.Model;

/** What a model predicts along one variable while the others stay at their typical values. */
public final class ResponseCurves {
    public static final int STEPS = 100;

    private ResponseCurves() {}

    public static Evaluation.ResponseCurve along(Model model, Table rows, String variable) {
        double[] values = evenSteps(rows, variable, STEPS);
        double[][] predictions = model.predict(typical(rows, STEPS).with(variable, Vectors.toFloats(values)));
        double[][] byOutput = new double[predictions[0].length][];
        Arrays.setAll(
                byOutput, k -> Stream.of(predictions).mapToDouble(row -> row[k]).toArray());
        return new Evaluation.ResponseCurve(variable, values, byOutput);
    }

    /** From the variable's least value to its greatest. */
    public static double[] evenSteps(Table rows, String variable, int steps) {
        DoubleSummaryStatistics seen = present(rows.floats(variable));
        return IntStream.range(0, steps)
                .mapToDouble(step -> seen.getMin() + (seen.getMax() - seen.getMin()) * step / (steps - 1))
                .toArray();
    }

    /** Copies of one row that has each number's mean and each category's commonest level. */
    public static Table typical(Table rows, int copies) {
        Table typical = Table.EMPTY;
        for (String name : rows.names()) {
            Column column = rows.column(name);
            if (column instanceof Column.Floats floats) {
                column = new Column.Floats(
                        new float[] {(float) present(floats.values()).getAverage()});
            } else if (column instanceof TextColumn text) {
                column = TextColumn.of(Collections.max(text.counts().entrySet(), Map.Entry.comparingByValue())
                        .getKey());
            }
            typical = typical.with(name, column.select(new int[copies]));
        }
        return typical;
    }

    private static DoubleSummaryStatistics present(float[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(row -> values[row])
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
    }
}
