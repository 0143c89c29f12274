package lore.model.learning;

import java.util.List;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;

/**
 * Rows to learn from.
 *
 * @param table a column for each variable: floats, or text for a category
 * @param groups rows that lie close together share a group, and are held out together for early stopping
 */
public record Examples(Table table, List<Variable> variables, Response response, double[] weights, int[] groups) {
    /** Equally weighted, each row a group of its own. */
    public static Examples of(Table table, List<Variable> variables, Response response) {
        return new Examples(table, variables, response, Vectors.filled(table.size(), 1), Rows.all(table.size()));
    }

    public int size() {
        return weights.length;
    }

    public Examples select(int[] rows) {
        return new Examples(
                table.select(rows),
                variables,
                response.select(rows),
                Rows.select(weights, rows),
                Rows.select(groups, rows));
    }

    public Examples weighted(double[] newWeights) {
        return new Examples(table, variables, response, newWeights, groups);
    }

    public Examples grouped(int[] newGroups) {
        return new Examples(table, variables, response, weights, newGroups);
    }

    public Examples predicting(Response other) {
        return new Examples(table, variables, other, weights, groups);
    }

    /** The same rows, described by other variables. */
    public Examples from(Table otherTable, List<Variable> otherVariables) {
        return new Examples(otherTable, otherVariables, response, weights, groups);
    }
}
