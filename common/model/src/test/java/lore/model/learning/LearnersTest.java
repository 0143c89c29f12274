package lore.model.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.evaluation.Scores;
import lore.core.records.FeatureColumns.Stream;
import lore.core.stage.Progress;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.model.ensemble.Consensus;
import lore.model.explaining.PermutationImportance;
import lore.model.explaining.ResponseCurves;
import lore.model.network.Architecture;
import lore.model.network.LoreNet;
import lore.model.network.Schedule;
import lore.model.regression.Regression;
import lore.model.trees.BoostedTrees;
import lore.model.trees.RandomForest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearnersTest {
    private static final List<Variable> XY = List.of(Variable.numeric("x"), Variable.numeric("y"));

    private static Learner learner(String name) {
        return switch (name) {
            case "regression" -> new Regression(1e-4, 1e-9);
            case "boosted" -> new BoostedTrees(60, 3, 0.2);
            case "forest" -> new RandomForest(60, 10, 5);
            default -> new LoreNet(Architecture.COMPACT, Schedule.SHORT, "cpu", Progress.SILENT);
        };
    }

    /** The response follows x, which runs from 0 to 3; y is noise. */
    private static Table plane(int size) {
        SplittableRandom random = new SplittableRandom(size);
        float[] x = new float[size];
        float[] y = new float[size];
        for (int row = 0; row < size; row++) {
            x[row] = random.nextFloat(3);
            y[row] = random.nextFloat(1000);
        }
        return Table.EMPTY.with("x", x).with("y", y);
    }

    private static Examples bands() {
        Table table = plane(1500);
        return Examples.of(
                table,
                XY,
                Response.classes(
                        IntStream.range(0, 1500)
                                .map(row -> (int) table.floats("x")[row])
                                .toArray(),
                        3));
    }

    private static final Table MIDDLES =
            Table.EMPTY.with("x", new float[] {0.5f, 1.5f, 2.5f}).with("y", new float[] {500, Float.NaN, 500});

    @ParameterizedTest
    @ValueSource(strings = {"regression", "boosted", "forest", "network"})
    void learnsClassesAndRepeatsItself(String name) {
        double[][] probabilities = learner(name).fit(bands(), 1).predict(MIDDLES);

        for (int k = 0; k < 3; k++) {
            assertThat(probabilities[k][k]).isGreaterThan(0.8);
            assertThat(Arrays.stream(probabilities[k]).sum()).isCloseTo(1, within(1e-5));
        }
        assertThat(Parallel.map(2, 2, i -> learner(name).fit(bands(), 1).predict(MIDDLES)))
                .allSatisfy(again -> assertThat(again).isDeepEqualTo(probabilities));
    }

    @ParameterizedTest
    @ValueSource(strings = {"regression", "boosted", "forest", "network"})
    void learnsEachKindOfNumber(String name) {
        Table table = plane(1500);
        Map<Response.Kind, DoubleUnaryOperator> laws = Map.of(
                Response.Kind.COUNT, x -> Math.exp(1 + x / 2),
                Response.Kind.ABUNDANCE, x -> 4000 + 1000 * x,
                Response.Kind.RELATIVE, x -> 1 / (1 + Math.exp(1 - x)));
        laws.forEach((kind, law) -> {
            double[] values = IntStream.range(0, 1500)
                    .mapToDouble(row -> law.applyAsDouble(table.floats("x")[row]))
                    .toArray();

            Model model = learner(name).fit(Examples.of(table, XY, Response.numbers(kind, values)), 1);

            assertThat(model.predict(MIDDLES)[2][0])
                    .as("%s", kind)
                    .isCloseTo(law.applyAsDouble(2.5), withinPercentage(10));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"regression", "boosted", "forest"})
    void givesWeightedSharesOfACategoryAndMiddlesAnUnseenOne(String name) {
        // Level a is class 1 in a quarter of its rows, and b in a half, which there weigh three times as much.
        Table table = Table.EMPTY.with("level", TextColumn.of(2000, row -> row < 1000 ? "a" : "b"));
        int[] classes = IntStream.range(0, 2000)
                .map(row -> row % (row < 1000 ? 4 : 2) == 0 ? 1 : 0)
                .toArray();
        double[] weights = IntStream.range(0, 2000)
                .mapToDouble(row -> row >= 1000 && classes[row] == 1 ? 3 : 1)
                .toArray();
        Examples examples =
                Examples.of(table, List.of(new Variable("level", Stream.NAME, true)), Response.classes(classes, 2));

        double[][] shares = learner(name)
                .fit(examples.weighted(weights), 1)
                .predict(Table.EMPTY.with("level", TextColumn.of("a", "b", "new")));

        assertThat(shares[0][1]).isCloseTo(0.25, within(0.03));
        assertThat(shares[1][1]).isCloseTo(0.75, within(0.03));
        assertThat(shares[2][1]).isBetween(0.22, 0.78);
    }

    @Test
    void importanceAndCurvesFindTheVariableThatMatters() {
        Examples examples = bands();
        Model model = learner("regression").fit(examples, 1);

        var importance =
                PermutationImportance.of(model, examples.table(), Map.of("x", List.of("x"), "y", List.of("y")), 1, 2);
        var curve = ResponseCurves.along(model, examples.table(), "x");

        assertThat(importance.get(0).name()).isEqualTo("x");
        assertThat(importance.get(0).importance()).isGreaterThan(0.9);
        assertThat(importance.get(1).importance()).isLessThan(0.01);
        assertThat(curve.values()[Scores.likeliest(curve.probabilityByTaxon()[1])])
                .isCloseTo(1.5, within(0.2));
    }

    @Test
    void theImportanceForOneOutputGoesByRanks() {
        Function<DoubleUnaryOperator, Double> ofY = scale -> {
            Model model = rows -> IntStream.range(0, rows.size())
                    .mapToObj(row ->
                            new double[] {scale.applyAsDouble(rows.floats("x")[row] + rows.floats("y")[row] / 1000)})
                    .toArray(double[][]::new);
            return PermutationImportance.of(model, plane(1500), Map.of("y", List.of("y")), 1, 1)
                    .get(0)
                    .importance();
        };

        // A tenth of the sum's variance is y's.
        assertThat(ofY.apply(sum -> sum)).isCloseTo(0.1, within(0.02)).isEqualTo(ofY.apply(sum -> Math.exp(9 * sum)));
    }

    @Test
    void consensusRulesByHand() {
        double[][] members = {{0.9, 0.1}, {0.4, 0.6}, {0.2, 0.8}};

        assertThat(Consensus.mean(members)[0]).isCloseTo(0.5, within(1e-12));
        assertThat(Consensus.median(members)).containsExactly(0.4, 0.6);
        assertThat(Consensus.votes(members)).containsExactly(1.0 / 3, 2.0 / 3);
        assertThat(Consensus.weights(new double[] {0.9, 0.3, 0.6}, false, 0.5))
                .containsExactly(new double[] {0.6, 0, 0.4}, within(1e-12));
        assertThat(Consensus.weights(new double[] {1, 9, 3}, true, 2.5)).containsExactly(0.75, 0, 0.25);
    }
}
