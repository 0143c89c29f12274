package lore.model.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.envelope.RangeEnvelope;
import lore.model.regression.CurvedRegression;
import lore.model.regression.Regression;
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
}
