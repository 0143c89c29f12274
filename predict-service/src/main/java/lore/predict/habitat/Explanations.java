package lore.predict.habitat;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.HabitatResults;
import lore.core.input.Numbers;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.model.explaining.PermutationImportance;
import lore.model.explaining.ResponseCurves;
import lore.model.validation.Metric;
import org.jspecify.annotations.Nullable;

/** What a study's models lean on, how they answer to each variable, and where they err. */
final class Explanations {

    private static final int ROWS_SHUFFLED = 2000;
    private static final int RESIDUALS_KEPT = 2000;
    private static final int SURFACE_STEPS = 25;
    private static final int SURFACE_VARIABLES = 3;

    private final HabitatModels models;
    private final Observations rows;
    private final Table table;
    private final long seed;
    private final Map<String, List<Evaluation.Importance>> importance = new LinkedHashMap<>();

    Explanations(HabitatModels models, Observations rows, long seed, int workers) {
        this.models = models;
        this.rows = rows;
        this.table = rows.examples().table();
        this.seed = seed;
        Table some = table.select(atMost(ROWS_SHUFFLED, table.size()));
        Map<String, List<String>> groups = new LinkedHashMap<>();
        table.names().forEach(name -> groups.put(name, List.of(name)));
        List<String> names = models.panel().predictors();
        List<List<Evaluation.Importance>> ranked = PermutationImportance.ofEach(
                shuffled ->
                        List.copyOf(models.predict(shuffled, names::contains).values()),
                some,
                groups,
                seed,
                workers);
        IntStream.range(0, names.size()).forEach(i -> importance.put(names.get(i), ranked.get(i)));
    }

    private int[] atMost(int limit, int size) {
        return Arrays.stream(Rows.shuffled(Rows.all(size), new SplittableRandom(seed)))
                .limit(limit)
                .sorted()
                .toArray();
    }

    Map<String, List<Evaluation.Importance>> importance() {
        return importance;
    }

    /** The headline model's most important variable first. */
    private Stream<String> ranked() {
        return requireNonNull(importance.get(models.panel().headline())).stream()
                .map(Evaluation.Importance::name);
    }

    List<HabitatResults.Curve> curves() {
        return ranked().map(this::curve).toList();
    }

    private HabitatResults.Curve curve(String variable) {
        boolean category = table.column(variable) instanceof TextColumn;
        List<String> levels = category
                ? table.text(variable).counts().keySet().stream()
                        .sorted(Comparator.comparingDouble(Numbers::parse))
                        .toList()
                : List.of();
        double[] values = category
                ? IntStream.range(0, levels.size()).asDoubleStream().toArray()
                : ResponseCurves.evenSteps(table, variable, ResponseCurves.STEPS);
        Map<String, double[][]> predicted = models.predict(ResponseCurves.typical(typicalRows(), values.length)
                .with(variable, category ? TextColumn.of(levels) : new Column.Floats(Vectors.toFloats(values))));
        Map<String, double[]> lines = new LinkedHashMap<>();
        for (int level = 0; level < rows.levels().size(); level++) {
            lines.put(
                    rows.levels().get(level),
                    output(predicted.get(models.panel().headline()), level));
        }
        if (lines.isEmpty()) {
            models.panel().predictors().forEach(name -> lines.put(name, output(predicted.get(name), 0)));
        }
        return new HabitatResults.Curve(variable, values, levels, lines);
    }

    /** The average background may suit so badly that every curve through it is flat, so presences set the scene. */
    private Table typicalRows() {
        return rows.type() == ResponseType.PRESENCE ? table.select(rows.rowsWith(1)) : table;
    }

    private static double[] output(double @Nullable [][] predicted, int index) {
        return Stream.of(requireNonNull(predicted))
                .mapToDouble(row -> row[index])
                .toArray();
    }

    /** For each pair of the most important numbers. */
    List<HabitatResults.Surface> surfaces() {
        List<String> best = ranked().filter(name -> table.column(name) instanceof Column.Floats)
                .limit(SURFACE_VARIABLES)
                .toList();
        return IntStream.range(0, best.size())
                .boxed()
                .flatMap(first -> best.stream().skip(first + 1L).map(second -> surface(best.get(first), second)))
                .toList();
    }

    private HabitatResults.Surface surface(String across, String up) {
        double[] x = ResponseCurves.evenSteps(table, across, SURFACE_STEPS);
        double[] y = ResponseCurves.evenSteps(table, up, SURFACE_STEPS);
        int size = x.length * y.length;
        double[] flat = output(
                models.model(models.panel().headline())
                        .predict(ResponseCurves.typical(typicalRows(), size)
                                .with(across, Column.Floats.of(size, i -> x[i / y.length]))
                                .with(up, Column.Floats.of(size, i -> y[i % y.length]))),
                0);
        double[][] predictions = new double[x.length][];
        Arrays.setAll(predictions, i -> Arrays.copyOfRange(flat, i * y.length, (i + 1) * y.length));
        String quantity = rows.levels().isEmpty()
                ? rows.type().quantity()
                : "Chance of " + rows.levels().get(0);
        return new HabitatResults.Surface(across, x, up, y, quantity, predictions);
    }

    /** An ordinal prediction is its expected rank, counting from 0. */
    Map<String, HabitatResults.Residuals> residuals(Map<String, Trial> trials) {
        Map<String, HabitatResults.Residuals> residuals = new LinkedHashMap<>();
        if (rows.type() == ResponseType.MULTICLASS) {
            return residuals;
        }
        double[] ranks =
                IntStream.range(0, rows.levels().size()).asDoubleStream().toArray();
        trials.forEach((name, trial) -> {
            Metric.Predictions heldOut = trial.heldOut();
            int[] some = atMost(RESIDUALS_KEPT, heldOut.observed().length);
            double[] predicted = Arrays.stream(some)
                    .mapToObj(row -> heldOut.predicted()[row])
                    .mapToDouble(row -> row.length == 1 ? row[0] : Vectors.dot(row, ranks))
                    .toArray();
            residuals.put(
                    name,
                    new HabitatResults.Residuals(
                            predicted, Vectors.plus(Rows.select(heldOut.observed(), some), -1, predicted)));
        });
        return residuals;
    }
}
