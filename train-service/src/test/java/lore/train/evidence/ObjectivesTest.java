package lore.train.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.records.RecordColumns;
import lore.core.space.AzimuthalPlane;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.evidence.FieldBasis;
import lore.model.learning.Lbfgs;
import lore.model.learning.Variable;
import org.junit.jupiter.api.Test;

/** Each hand-derived gradient against central differences. */
public class ObjectivesTest {
    private static final int CLASSES = 3;
    private static final int PLACES = 20;

    private final SplittableRandom random = new SplittableRandom(1);

    public static void assertGradientMatches(Lbfgs.Objective objective, int unknowns) {
        double[] point = new SplittableRandom(2).doubles(unknowns, -1, 1).toArray();
        double[] gradient = new double[unknowns];
        objective.evaluate(point, gradient);
        for (int i = 0; i < unknowns; i++) {
            double[] step = new double[unknowns];
            step[i] = 1e-6;
            double rise = objective.evaluate(Vectors.plus(point, 1, step), new double[unknowns]) - objective.evaluate(Vectors.plus(point, -1, step), new double[unknowns]);
            assertThat(gradient[i]).as("unknown %d", i).isCloseTo(rise / 2e-6, within(1e-5));
        }
    }

    private double[] numbers(int count, double least, double most) {
        return random.doubles(count, least, most).toArray();
    }

    private List<ClassObservation> observations() {
        return IntStream.range(0, PLACES).mapToObj(row -> new ClassObservation(row, numbers(CLASSES, -4, 0), numbers(CLASSES, 0.01, 1), -1, random.nextDouble(0.2, 1), 0)).toList();
    }

    @Test
    void ofTheField() {
        Table places = Table.EMPTY
                .with(RecordColumns.LATITUDE, numbers(PLACES, 40, 42))
                .with(RecordColumns.LONGITUDE, numbers(PLACES, 3, 5))
                .with(RecordColumns.RADIUS, numbers(PLACES, 1, 9000))
                .with("rain", Vectors.toFloats(numbers(PLACES, 300, 900)));
        FieldBasis basis = FieldBasis.around(new AzimuthalPlane(41, 4, 100), places, List.of(Variable.numeric("rain")));
        FieldObjective objective = new FieldObjective(observations(), basis.at(places), Rows.all(PLACES - 3), numbers(basis.size(), 0.1, 1), CLASSES);
        assertGradientMatches(objective, objective.unknowns());
    }

    @Test
    void ofTheWeights() {
        List<List<double[]>> terms = IntStream.range(0, PLACES).mapToObj(row -> Stream.generate(() -> numbers(CLASSES, -3, 0)).limit(4).toList()).toList();
        assertGradientMatches(new WeightObjective(observations(), terms), 4);
    }
}
