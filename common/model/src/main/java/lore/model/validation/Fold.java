package lore.model.validation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import lore.core.table.Rows;

/** Rows to fit on, and rows to test that fit on. */
public record Fold(int[] train, int[] test) {
    /** A fold for each label, which tests that label's rows. A label that has all rows makes none. */
    static List<Fold> byLabel(int[] labels) {
        return Arrays.stream(labels)
                .distinct()
                .sorted()
                .mapToObj(label -> testing(labels.length, row -> labels[row] == label))
                .filter(fold -> fold.train.length > 0)
                .toList();
    }

    private static Fold testing(int rows, IntPredicate tested) {
        return new Fold(Rows.where(rows, tested.negate()), Rows.where(rows, tested));
    }
}
