package lore.model.maxent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.input.Numbers;
import lore.core.records.FeatureColumns;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.learning.Response;
import lore.model.learning.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

class MaxentTest {

    private static final Set<Feature.Kind> DEFAULT =
            Set.of(Feature.Kind.LINEAR, Feature.Kind.PRODUCT, Feature.Kind.HINGE);

    /** 150 presences, warm and of middling rain, then 1,000 background rows. */
    private static Examples generated() {
        SplittableRandom random = new SplittableRandom(3);
        int[] presence = IntStream.range(0, 1150).map(row -> row < 150 ? 1 : 0).toArray();
        double[] heat = Arrays.stream(presence)
                .mapToDouble(one -> 30 * Math.pow(random.nextDouble(), one == 1 ? 0.3 : 1))
                .toArray();
        double[] rain = Arrays.stream(presence)
                .mapToDouble(one -> 900 + random.nextGaussian() * (one == 1 ? 80 : 300))
                .toArray();
        Table table = Table.EMPTY
                .with("heat", Vectors.toFloats(heat))
                .with("rain", Vectors.toFloats(rain))
                .with("rock", TextColumn.of(1150, row -> "r" + random.nextInt(presence[row] == 1 ? 2 : 3)));
        return Examples.of(
                table,
                List.of(Variable.numeric("heat"), Variable.numeric("rain"), category("rock")),
                Response.classes(presence, 2));
    }

    private static Variable category(String name) {
        return new Variable(name, FeatureColumns.Stream.NUMERIC, true);
    }

    /** At the optimum each feature's gradient is at most its penalty, and equal to it where the feature is used. */
    private static Maxent.Fit assertOptimal(Examples examples, Set<Feature.Kind> kinds) {
        Maxent.Fit fit = new Maxent(kinds, 1.5, Maxent.Output.LOGISTIC, true).fit(examples, 0);
        double[] observed = examples.response().values();
        double[] scores = fit.scores(examples.table());
        DoubleFunction<double[]> residuals = intercept -> IntStream.range(0, scores.length)
                .mapToDouble(row ->
                        (observed[row] == 1 ? 1 : 100) * (observed[row] - 1 / (1 + Math.exp(-intercept - scores[row]))))
                .toArray();
        double intercept = new org.apache.commons.math3.analysis.solvers.BrentSolver(1e-13)
                .solve(1000, guess -> Arrays.stream(residuals.apply(guess)).sum(), -200, 200);
        int[] presences = Rows.where(observed.length, row -> observed[row] == 1);
        for (int j = 0; j < fit.features().size(); j++) {
            Feature feature = fit.features().get(j);
            double[] values = feature.at(examples.table(), true);
            double penalty = 1.5
                    * presences.length
                    * Penalties.of(
                            feature.kind(), kinds, Rows.select(values, presences), Vectors.filled(presences.length, 1));
            double pull = Vectors.dot(values, residuals.apply(intercept)) / penalty;
            assertThat(Math.abs(pull)).as("%s", feature).isLessThan(1.001);
            if (fit.coefficients()[j] != 0) {
                assertThat(pull).as("%s", feature).isCloseTo(Math.signum(fit.coefficients()[j]), within(0.001));
            }
        }
        assertThat(Arrays.stream(fit.coefficients()).filter(value -> value != 0).count())
                .isBetween(3L, fit.features().size() / 2L);
        return fit;
    }

    @Test
    void meetsTheLassosOptimalityConditionsWithEveryKindOfFeature() {
        assertThat(assertOptimal(generated(), EnumSet.allOf(Feature.Kind.class)).features())
                .hasSize(2 + 2 + 1 + 36 + 20 + 3);
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "LORE_SAMPLES", matches = ".+")
    void fitsBradypus() throws IOException {
        List<String[]> lines =
                Files.readAllLines(Path.of(System.getenv("LORE_SAMPLES"), "elapid/bradypus.csv")).stream()
                        .map(line -> line.split(",", -1))
                        .toList();
        Table text = Table.EMPTY;
        for (int column : Rows.all(lines.get(0).length)) {
            text = text.with(lines.get(0)[column], TextColumn.of(lines.size() - 1, row -> lines.get(row + 1)[column]));
        }
        List<Variable> variables = text.names().stream()
                .skip(1)
                .map(name -> name.equals("ecoreg") ? category(name) : Variable.numeric(name))
                .toList();
        Table table = text;
        for (Variable variable : variables) {
            if (!variable.categorical()) {
                table = table.with(variable.name(), Vectors.toFloats(Numbers.column(text.text(variable.name()))));
            }
        }
        Maxent.Fit fit = assertOptimal(
                Examples.of(
                        table,
                        variables,
                        new Response(Response.Kind.CLASSES, Numbers.column(text.text("presence")), 2)),
                DEFAULT);
        assertThat(fit.features()).hasSize(339);
        assertThat(Stream.of(fit.predict(table))
                        .limit(116)
                        .mapToDouble(row -> row[1])
                        .average()
                        .orElseThrow())
                .isBetween(0.48, 0.75);
    }

    @Test
    void regularisesByTheTables() {
        double[] values = IntStream.range(0, 20).mapToDouble(i -> i % 2).toArray();
        double[] ones = Vectors.filled(20, 1);
        double error = Math.sqrt(5 / 19.0 / 20);
        assertThat(Penalties.of(Feature.Kind.LINEAR, Set.of(Feature.Kind.LINEAR), values, ones))
                .isCloseTo(0.6 * error, within(1e-12));
        assertThat(Penalties.of(Feature.Kind.LINEAR, DEFAULT, values, ones))
                .isCloseTo((0.9 - 0.35 * 3 / 13) * error, within(1e-12));
        assertThat(Penalties.of(Feature.Kind.CATEGORICAL, DEFAULT, values, ones))
                .isCloseTo(0.25 * error, within(1e-12));
        assertThat(Penalties.of(Feature.Kind.HINGE, DEFAULT, ones, ones)).isCloseTo(0.5 / 20, within(1e-12));
        assertThat(Penalties.of(Feature.Kind.LINEAR, DEFAULT, ones, ones)).isEqualTo(0.001);
        assertThat(Penalties.of(Feature.Kind.THRESHOLD, Set.of(Feature.Kind.THRESHOLD), ones, ones))
                .isEqualTo(1);
    }

    @Test
    void derivesItsOutputsFromTheRawOne() {
        Examples examples = generated();
        Table background = examples.table().select(IntStream.range(150, 1150).toArray());
        Function<Maxent.Output, double[]> output = kind -> Stream.of(
                        new Maxent(DEFAULT, 1.5, kind, true).fit(examples, 0).predict(background))
                .mapToDouble(row -> row[1])
                .toArray();
        double[] raw = output.apply(Maxent.Output.RAW);
        assertThat(Arrays.stream(raw).sum()).isCloseTo(1, within(1e-9));
        double spread = Math.exp(
                -Arrays.stream(raw).map(share -> share * Math.log(share)).sum());
        assertThat(output.apply(Maxent.Output.CLOGLOG))
                .containsExactly(
                        Arrays.stream(raw)
                                .map(share -> 1 - Math.exp(-share * spread))
                                .toArray(),
                        within(1e-9));
        assertThat(output.apply(Maxent.Output.LOGISTIC))
                .containsExactly(
                        Arrays.stream(raw)
                                .map(share -> share * spread / (1 + share * spread))
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void clampsBeyondWhatItHasSeen() {
        Table hot = generated().table().select(new int[2]).with("heat", new float[] {31, 60});
        Function<Boolean, double[][]> predicted =
                clamp -> new Maxent(Set.of(Feature.Kind.LINEAR), 1, Maxent.Output.RAW, clamp)
                        .fit(generated(), 0)
                        .predict(hot);
        assertThat(predicted.apply(true)[1][1]).isEqualTo(predicted.apply(true)[0][1]);
        assertThat(predicted.apply(false)[1][1]).isGreaterThan(10 * predicted.apply(false)[0][1]);
    }
}
