package lore.model.explaining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.evaluation.Evaluation;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.model.learning.Model;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * How much a model leans on some columns: one minus the correlation of its predictions before and after shuffling them.
 * For one output that is Spearman's, as in biomod2, and for the chances of classes Pearson's.
 */
public final class PermutationImportance {
    /** Shuffled copies are predicted together, since a call costs more than a row; this bounds the memory. */
    private static final int ROWS_AT_ONCE = 8192;

    private PermutationImportance() {}

    /** Each group's columns are shuffled together. Largest first; from 0, no use, to 1. */
    public static List<Evaluation.Importance> of(
            Model model, Table rows, Map<String, List<String>> groups, long seed, int workers) {
        return ofEach(table -> List.<double[][]>of(model.predict(table)), rows, groups, seed, workers)
                .get(0);
    }

    /** The same for each of several models that predict together, as an ensemble and its members do. */
    public static List<List<Evaluation.Importance>> ofEach(
            Function<Table, List<double[][]>> models,
            Table rows,
            Map<String, List<String>> groups,
            long seed,
            int workers) {
        int size = rows.size();
        List<double[]> before = models.apply(rows).stream()
                .map(predicted -> flat(predicted, 0, size))
                .toList();
        int[] shuffled = Rows.shuffled(Rows.all(size), new SplittableRandom(seed));
        List<String> names = List.copyOf(groups.keySet());
        int together = Math.max(1, ROWS_AT_ONCE / Math.max(1, size));
        Evaluation.Importance[][] importances = new Evaluation.Importance[before.size()][names.size()];
        Parallel.forEach((names.size() + together - 1) / together, workers, batch -> {
            List<String> some = names.subList(batch * together, Math.min(names.size(), (batch + 1) * together));
            Table copies = Table.EMPTY;
            for (String column : rows.names()) {
                int[] order = new int[some.size() * size];
                for (int copy = 0; copy < some.size(); copy++) {
                    boolean shuffle =
                            groups.getOrDefault(some.get(copy), List.of()).contains(column);
                    for (int row = 0; row < size; row++) {
                        order[copy * size + row] = shuffle ? shuffled[row] : row;
                    }
                }
                copies = copies.with(column, rows.column(column).select(order));
            }
            List<double[][]> after = models.apply(copies);
            for (int model = 0; model < after.size(); model++) {
                for (int copy = 0; copy < some.size(); copy++) {
                    double change = change(before.get(model), flat(after.get(model), copy * size, size));
                    importances[model][batch * together + copy] = new Evaluation.Importance(some.get(copy), change);
                }
            }
        });
        return Stream.of(importances)
                .map(own -> Stream.of(own)
                        .sorted(Comparator.comparingDouble(Evaluation.Importance::importance)
                                .reversed())
                        .toList())
                .toList();
    }

    /** The outputs of some rows, or the ranks of a lone output, each less its mean, so that a common class does not pass for agreement. */
    private static double[] flat(double[][] predictions, int from, int count) {
        int outputs = count == 0 ? 0 : predictions[from].length;
        double[] values = new double[count * outputs];
        for (int k = 0; k < outputs; k++) {
            int output = k;
            double[] column = Arrays.stream(predictions, from, from + count)
                    .mapToDouble(row -> row[output])
                    .toArray();
            if (outputs == 1) {
                column = new NaturalRanking().rank(column);
            }
            double mean = Arrays.stream(column).sum() / count;
            for (int row = 0; row < count; row++) {
                values[k * count + row] = column[row] - mean;
            }
        }
        return values;
    }

    private static double change(double[] before, double[] after) {
        double product = 0;
        double squaresBefore = 0;
        double squaresAfter = 0;
        for (int i = 0; i < before.length; i++) {
            product += before[i] * after[i];
            squaresBefore += before[i] * before[i];
            squaresAfter += after[i] * after[i];
        }
        double spread = Math.sqrt(squaresBefore * squaresAfter);
        return spread < 1e-18 ? 0 : Math.max(0, 1 - Math.max(0, product / spread));
    }
}
