package lore.model.assigning;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import lore.core.records.FeatureColumns;
import lore.core.records.Places;
import lore.core.table.Column;
import lore.core.table.Quantiles;
import lore.core.table.Table;
import lore.model.learning.Examples;
import lore.model.learning.Model;
import lore.model.learning.Variable;
import lore.model.regression.Regression;

/**
 * A multinomial regression in which position enters as a quadratic surface, so that a border can bend. Soil's many
 * thin classes would drown the other features, and are left to the trees and the network.
 *
 * @param latitude of the surface's centre
 */
public record TrendSurface(double latitude, double longitude, Regression.Fit fit) implements Model {
    private static final Regression REGRESSION = new Regression(2e-5, 1e-4);
    private static final List<String> TERMS = List.of("north", "east", "north^2", "east^2", "north*east");

    public static TrendSurface fit(Examples examples, long seed) {
        double[][] positions = Places.positions(examples.table());
        double latitude = Quantiles.median(positions[0]);
        double longitude = Quantiles.median(positions[1]);
        List<String> names = examples.variables().stream().map(Variable::name).toList();
        List<String> position = names.contains(FeatureColumns.LATITUDE) && names.contains(FeatureColumns.LONGITUDE)
                ? List.of(FeatureColumns.LATITUDE, FeatureColumns.LONGITUDE)
                : List.of();
        List<Variable> variables = Stream.concat(
                        position.isEmpty() ? Stream.empty() : TERMS.stream().map(Variable::numeric),
                        examples.variables().stream()
                                .filter(variable -> variable.stream() != FeatureColumns.Stream.SOIL
                                        && !position.contains(variable.name())))
                .toList();
        Table table = withTerms(examples.table(), latitude, longitude);
        return new TrendSurface(
                latitude,
                longitude,
                REGRESSION.fit(
                        new Examples(table, variables, examples.response(), examples.weights(), examples.groups()),
                        seed));
    }

    @Override
    public double[][] predict(Table rows) {
        return fit.predict(withTerms(rows, latitude, longitude));
    }

    private static Table withTerms(Table rows, double latitude, double longitude) {
        float[] latitudes =
                rows.has(FeatureColumns.LATITUDE) ? rows.floats(FeatureColumns.LATITUDE) : new float[rows.size()];
        float[] longitudes =
                rows.has(FeatureColumns.LONGITUDE) ? rows.floats(FeatureColumns.LONGITUDE) : new float[rows.size()];
        IntToDoubleFunction north = row -> latitudes[row] - latitude;
        IntToDoubleFunction east = row -> Math.IEEEremainder(longitudes[row] - longitude, 360);
        List<IntToDoubleFunction> terms =
                List.of(north, east, product(north, north), product(east, east), product(north, east));
        Table table = rows;
        for (int term = 0; term < TERMS.size(); term++) {
            table = table.with(TERMS.get(term), Column.Floats.of(rows.size(), terms.get(term)));
        }
        return table;
    }

    private static IntToDoubleFunction product(IntToDoubleFunction one, IntToDoubleFunction other) {
        return row -> one.applyAsDouble(row) * other.applyAsDouble(row);
    }
}
