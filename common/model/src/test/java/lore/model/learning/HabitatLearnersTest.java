package lore.model.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.envelope.RangeEnvelope;
import lore.model.regression.CurvedRegression;
import lore.model.regression.LinearDiscriminant;
import lore.model.regression.Mars;
import lore.model.regression.Regression;
import lore.model.trees.DownsampledForest;
import lore.model.trees.SingleTree;
import org.junit.jupiter.api.Test;

class HabitatLearnersTest {

    private static final float[] X = Vectors.toFloats(
            IntStream.rangeClosed(0, 400).mapToDouble(i -> i / 100.0).toArray());

    private static Table at(float... x) {
        return Table.EMPTY.with("x", x);
    }

    private static double[] predicted(Learner learner, Response response, int output, float... x) {
        Model model = learner.fit(Examples.of(at(X), List.of(Variable.numeric("x")), response), 1);
        return Stream.of(model.predict(at(x))).mapToDouble(row -> row[output]).toArray();
    }

    private static Response numbers(DoubleUnaryOperator curve) {
        return Response.numbers(
                Response.Kind.ABUNDANCE,
                Arrays.stream(Vectors.toDoubles(X)).map(curve).toArray());
    }

    private static Response classes(int count, DoubleUnaryOperator classAt) {
        return new Response(Response.Kind.CLASSES, numbers(classAt).values(), count);
    }

    @Test
    void curvesRecoverWhatTheyCanExpressAndStayFlatBeyondIt() {
        Regression exact = new Regression(0, 1e-14);
        assertThat(predicted(
                        new CurvedRegression(CurvedRegression.Basis.QUADRATIC, exact),
                        numbers(x -> x * x - x),
                        0,
                        0.5f,
                        3,
                        9))
                .containsExactly(new double[] {-0.25, 6, 12}, within(1e-3));
        Response bent = numbers(x -> x * x * x - 4 * Math.pow(Math.max(0, x - 2), 3));
        assertThat(predicted(new CurvedRegression(CurvedRegression.Basis.SPLINE, exact), bent, 0, -1, 0.5f, 2.5f, 4))
                .containsExactly(new double[] {0, 0.125, 15.125, 32}, within(1e-3));
    }

    @Test
    void aTreeGivesItsLeavesMeans() {
        assertThat(predicted(new SingleTree(3, 5), numbers(x -> x < 2 ? 3 : 10), 0, 1, 3))
                .containsExactly(new double[] {3, 10}, within(1e-4));
        assertThat(predicted(new SingleTree(3, 5), classes(2, x -> x < 2 ? 0 : 1), 1, 1, 3))
                .containsExactly(new double[] {0, 1}, within(1e-4));
    }

    @Test
    void anEnvelopeLeavesOutTheTails() {
        assertThat(predicted(
                        new RangeEnvelope(0.1),
                        classes(2, x -> x >= 1 && x <= 3 ? 1 : 0),
                        1,
                        1.19f,
                        1.21f,
                        2.79f,
                        2.81f))
                .containsExactly(0, 1, 1, 0);
    }

    @Test
    void anEnvelopeGoesByThePresencesWeights() {
        // The places lie 0, 1, 2 and 2.505 along the weights, so the upper fifth starts at 2.004, and at 3.77.
        Examples presences = Examples.of(
                        at(1, 100, 3, 2), List.of(Variable.numeric("x")), Response.classes(new int[] {1, 1, 1, 1}, 2))
                .weighted(new double[] {1, 0.01, 1, 1});
        assertThat(Stream.of(new RangeEnvelope(0.2).fit(presences, 1).predict(at(1.49f, 1.51f, 3.76f, 3.78f)))
                        .map(row -> row[1]))
                .containsExactly(0.0, 1.0, 1.0, 0.0);
    }

    @Test
    void orderedClassesPutTheMiddleOneBetweenTheOthers() {
        double[] middle = predicted(
                new OrderedClasses(new Regression(1e-4, 1e-9)),
                classes(3, x -> Math.floor(x / 1.34)),
                1,
                0.3f,
                2,
                3.7f);
        assertThat(middle).containsExactly(new double[] {0, 1, 0}, within(0.01));
    }

    @Test
    void marsFindsTheKnotsOfABrokenLineAndStaysFlatBeyondIt() {
        Mars mars = new Mars(21, 2, new Regression(0, 1e-14));
        assertThat(predicted(mars, numbers(x -> 1 + 3 * Math.max(0, x - 2)), 0, -1, 1, 2.5f, 4, 9))
                .containsExactly(new double[] {1, 1, 2.5, 7, 7}, within(1e-3));
    }

    @Test
    void marsKeepsNoTermForAResponseThatNoHingeExplains() {
        Examples zigzag = Examples.of(at(X), List.of(Variable.numeric("x")), numbers(x -> Math.rint(100 * x) % 2));
        Mars.Fit fit = new Mars(21, 2, new Regression(0, 1e-14)).fit(zigzag, 1);
        assertThat(fit.terms()).isEmpty();
        assertThat(fit.predict(at(1))[0][0]).isCloseTo(200 / 401.0, within(1e-4));
    }

    @Test
    void aDiscriminantGivesThePosteriorOfTwoGaussians() {
        // Means 1 and 5, a pooled variance of 1 and priors of 1 to 3, so the log odds are 4 (x - 3) + ln 3.
        Examples examples = Examples.of(
                        at(0, 2, 4, 6), List.of(Variable.numeric("x")), Response.classes(new int[] {0, 0, 1, 1}, 2))
                .weighted(new double[] {1, 1, 3, 3});
        assertThat(Stream.of(new LinearDiscriminant().fit(examples, 1).predict(at(3, 2.5f)))
                        .mapToDouble(row -> row[1])
                        .toArray())
                .containsExactly(new double[] {0.75, 3 / (3 + Math.exp(2))}, within(1e-4));
    }

    @Test
    void aDownsampledForestRatesAFewPresencesAsHighlyAsTheManyBackgroundPoints() {
        // Ten presences share the top tenth with thirty background points: 1 / (1 + 30 / 391) when the classes weigh
        // alike.
        Response presences = classes(2, x -> x > 3.605 && Math.rint(100 * x) % 4 == 0 ? 1 : 0);
        double[] chances = predicted(new DownsampledForest(300, 1), presences, 1, 1, 3.82f);
        assertThat(chances[0]).isLessThan(0.02);
        assertThat(chances[1]).isBetween(0.75, 0.99);
    }

    @Test
    void aBalancedBootstrapDrawsRowsByTheirWeight() {
        Examples examples = Examples.of(at(0, 1, 2), List.of(), Response.classes(new int[] {1, 0, 1}, 2))
                .weighted(new double[] {1, 9, 3});
        int[] drawn = new BalancedBootstrap(examples).draw(4000, new SplittableRandom(1));
        assertThat(Arrays.stream(drawn).filter(row -> row == 1).count()).isEqualTo(4000);
        assertThat(Arrays.stream(drawn).filter(row -> row == 2).count()).isBetween(2900L, 3100L);
    }
}
