package lore.predict.habitat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Numbers;
import lore.core.records.FeatureColumns;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.gis.layers.RasterStack;
import lore.model.learning.Variable;

/** Tables of what models predict from: floats for a number, NaN at a gap, and text for a category, empty at a gap. */
final class Variables {

    private static final int MOST_LEVELS = 500;

    private Variables() {}

    /** From a stack's values. */
    static Table of(Table values, RasterStack stack) {
        Table variables = Table.EMPTY;
        for (RasterStack.Band band : stack.bands()) {
            Column column = values.column(band.name());
            if (band.categorical()) {
                column = values.text(band.name());
            } else if (column instanceof Column.Doubles doubles) {
                column = new Column.Floats(Vectors.toFloats(doubles.values()));
            }
            variables = variables.with(band.name(), column);
        }
        return variables;
    }

    /** Whether most of the cells that say anything are numbers. */
    static boolean isNumeric(TextColumn cells) {
        double[] numbers = Numbers.column(cells);
        return Arrays.stream(numbers).filter(Double::isFinite).count() >= strayText(cells, numbers).length;
    }

    /** NaN for a missing value. Other text is refused, since it is probably a slip. */
    static double[] numbers(Table table, String name) {
        double[] numbers = Numbers.column(
                table.text(name),
                table.names().stream()
                        .map(table::column)
                        .filter(TextColumn.class::isInstance)
                        .map(TextColumn.class::cast)
                        .toList());
        refuseStrayText(table.text(name), numbers, name, row -> true);
        return numbers;
    }

    /** Check a table before picking rows from it, so that the row named is the user's. */
    static void requireNumbers(Table table, String name, IntPredicate used) {
        TextColumn cells = table.text(name);
        refuseStrayText(cells, Numbers.column(cells), name, used);
    }

    private static void refuseStrayText(TextColumn cells, double[] numbers, String name, IntPredicate used) {
        Arrays.stream(strayText(cells, numbers)).filter(used).findFirst().ifPresent(row -> {
            throw new BadInputException(Text.format(
                    "The column %s has \"%s\" in row %,d, which is not a number. Mend it or leave it empty.",
                    name, CellText.shortened(cells.text(row)), row + 1));
        });
    }

    private static int[] strayText(TextColumn cells, double[] numbers) {
        return Rows.where(
                numbers.length,
                row -> Double.isNaN(numbers[row])
                        && !CellText.value(cells.text(row)).isEmpty());
    }

    /** A code is spelled as a raster gives it, so that 7.0 is 7. */
    static TextColumn categories(Table table, String name) {
        TextColumn levels = TableSpellings.merged(
                TextColumn.of(table.size(), table.text(name).parsed(Variables::level)));
        if (levels.codeCount() > MOST_LEVELS) {
            throw new BadInputException(Text.format(
                    "The column %s has %,d different values, too many for a category. Choose the variables with --variables.",
                    name, levels.codeCount()));
        }
        return levels;
    }

    static String level(String cell) {
        double code = Numbers.parse(cell);
        return Double.isNaN(code) ? CellText.value(cell) : Text.plain(code);
    }

    static List<Variable> in(Table variables) {
        return variables.names().stream()
                .map(name ->
                        new Variable(name, FeatureColumns.Stream.NUMERIC, variables.column(name) instanceof TextColumn))
                .toList();
    }
}
