package lore.model.learning;

import lore.core.table.Table;

/** A fitted model. Thread safe. It finds its variables by name, and carries its own scaling. */
public interface Model {
    /** For each row, the probability of each class, or the one expected value. */
    double[][] predict(Table rows);
}
