package lore.predict.habitat;

import java.util.List;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.records.FeatureColumns;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.gis.layers.BandMatching;
import lore.gis.layers.RasterStack;
import lore.gis.tables.PointTable;
import lore.model.learning.Variable;

/**
 * Where the variables come from: rasters where they give them, else a table's columns.
 *
 * @param stack the bands that are variables
 */
record Predictors(List<Variable> variables, RasterStack stack) {

    /** {@code columns} are the variables to use when neither rasters nor names are given. */
    static Predictors of(RasterStack rasters, Table table, List<String> columns, Settings options) {
        List<String> asked =
                options.get(HabitatOptions.VARIABLES).stream().distinct().toList();
        List<String> names = !asked.isEmpty() ? asked : rasters.bands().isEmpty() ? columns : rasters.names();
        if (names.isEmpty()) {
            throw new BadInputException(
                    "There is nothing to predict from. Give --rasters, or name columns with --variables.");
        }
        List<String> categorical = options.get(HabitatOptions.CATEGORICAL);
        for (String name : categorical) {
            if (!names.contains(name)) {
                throw new BadInputException("--categorical names " + name + ", which is not among the variables."
                        + Text.didYouMean(name, names));
            }
        }
        RasterStack stack = rasters.withCategories(categorical)
                .only(names.stream()
                        .filter(name -> rasters.names().contains(name)
                                || !(rasters.bands().isEmpty() || table.has(name)))
                        .toList());
        List<Variable> variables = names.stream()
                .map(name -> {
                    int band = stack.names().indexOf(name);
                    boolean classes = band >= 0
                            ? stack.bands().get(band).categorical()
                            : categorical.contains(name) || !Variables.isNumeric(table.text(name));
                    return new Variable(name, FeatureColumns.Stream.NUMERIC, classes);
                })
                .toList();
        return new Predictors(variables, stack);
    }

    List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    /** The numbers that come from a table. */
    List<String> numericColumns() {
        return variables.stream()
                .filter(variable -> !variable.categorical() && !stack.names().contains(variable.name()))
                .map(Variable::name)
                .toList();
    }

    boolean areAllRasters() {
        return stack.bands().size() == variables.size();
    }

    /** The same variables, taken from a table's own columns wherever it has them. */
    Predictors preferring(Table table) {
        return new Predictors(
                variables,
                stack.only(
                        stack.names().stream().filter(name -> !table.has(name)).toList()));
    }

    List<BandMatching.Origin> origins() {
        return stack.bands().stream().map(BandMatching.Origin::of).toList();
    }

    Table at(PointTable points, StageRun run) {
        if (!stack.bands().isEmpty()) {
            points.requirePositions("Reading rasters");
        }
        Table values = Variables.of(
                stack.sample(points.latitudes(), points.longitudes(), false, run.workers(), run.progress()), stack);
        for (Variable variable : variables) {
            String name = variable.name();
            if (!values.has(name)) {
                values = values.with(
                        name,
                        variable.categorical()
                                ? Variables.categories(points.table(), name)
                                : new Column.Floats(Vectors.toFloats(Variables.numbers(points.table(), name))));
            }
        }
        return values.only(names());
    }
}
