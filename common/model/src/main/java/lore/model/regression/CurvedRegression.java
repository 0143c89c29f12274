package lore.model.regression;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.table.Quantiles;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.learning.Learner;
import lore.model.learning.Model;
import lore.model.learning.Variable;

/** A regression on curves of each number: its square, or a spline. Categories go in as they are. */
public record CurvedRegression(Basis basis, Regression regression) implements Learner {

    public enum Basis {
        QUADRATIC,
        /** Cubic B-splines with knots at the quartiles, which make an additive model. */
        SPLINE
    }

    private static final int DEGREE = 3;
    private static final int SPANS = 4;

    /** A number is held between its first and last knots, which are the least and greatest seen. */
    public record Curve(String variable, double[] knots) {}

    public record Fit(Basis basis, List<String> categories, List<Curve> curves, Model onTerms) implements Model {

        @Override
        public double[][] predict(Table rows) {
            return onTerms.predict(
                    curves.isEmpty() ? rows : rows.only(categories).with(terms(basis, curves, rows)));
        }
    }

    @Override
    public Model fit(Examples examples, long seed) {
        List<Variable> categories =
                examples.variables().stream().filter(Variable::categorical).toList();
        List<String> kept = categories.stream().map(Variable::name).toList();
        List<Curve> curves = examples.variables().stream()
                .filter(variable -> !variable.categorical())
                .map(variable ->
                        new Curve(variable.name(), knots(examples.table().floats(variable.name()))))
                .filter(curve -> curve.knots.length > 1)
                .toList();
        Table terms = terms(basis, curves, examples.table());
        List<Variable> variables = Stream.concat(
                        categories.stream(), terms.names().stream().map(Variable::numeric))
                .toList();
        Model fitted = regression.fit(examples.from(examples.table().with(terms), variables), seed);
        return new Fit(basis, kept, curves, fitted);
    }

    private static double[] knots(float[] column) {
        double[] values = Vectors.toDoubles(column);
        return IntStream.rangeClosed(0, SPANS)
                .mapToDouble(i -> Quantiles.of(values, (double) i / SPANS))
                .distinct()
                .toArray();
    }

    private static Table terms(Basis basis, List<Curve> curves, Table rows) {
        Table terms = Table.EMPTY;
        for (Curve curve : curves) {
            float[] values = rows.floats(curve.variable);
            double[] knots = curve.knots;
            float[][] columns = new float[basis == Basis.QUADRATIC ? 2 : knots.length - 1 + DEGREE][values.length];
            for (int row = 0; row < values.length; row++) {
                double held = Math.max(knots[0], Math.min(knots[knots.length - 1], values[row]));
                if (basis == Basis.QUADRATIC) {
                    double centred = (held - knots[knots.length / 2]) / (knots[knots.length - 1] - knots[0]);
                    columns[0][row] = (float) centred;
                    columns[1][row] = (float) (centred * centred);
                } else {
                    fillSplines(knots, held, columns, row);
                }
            }
            for (int i = 0; i < columns.length; i++) {
                terms = terms.with(curve.variable + "\n" + i, columns[i]);
            }
        }
        return terms;
    }

    /** The four splines that are not 0 at x, by the recursion of Cox and de Boor with the end knots repeated. */
    private static void fillSplines(double[] knots, double x, float[][] columns, int row) {
        int span = 0;
        while (span < knots.length - 2 && x >= knots[span + 1]) {
            span++;
        }
        double[] heights = {1, 0, 0, 0};
        for (int degree = 1; degree <= DEGREE; degree++) {
            double carried = 0;
            for (int i = 0; i < degree; i++) {
                double right = knots[Math.min(knots.length - 1, span + 1 + i)];
                double left = knots[Math.max(0, span + 1 + i - degree)];
                double share = heights[i] / (right - left);
                heights[i] = carried + (right - x) * share;
                carried = (x - left) * share;
            }
            heights[degree] = carried;
        }
        for (int i = 0; i <= DEGREE; i++) {
            columns[span + i][row] = (float) heights[i];
        }
    }
}
