package lore.model.assigning;

import java.util.Arrays;
import lore.core.records.Candidates;
import lore.core.table.Vectors;

/**
 * The plain rule: a record belongs to the range that it is deepest in, or else nearest to.
 *
 * <p>If the true border is as likely to run anywhere across an overlap, a taxon's chance is in proportion to the
 * record's depth in its range. Across a gap between ranges it is, by the same argument, in inverse proportion to the
 * distance. So the rule has probabilities, and no scale of its own.
 */
public final class RangeRule {
    public static final String NAME = "range-rule";

    /** Keeps a record that lies on a border from being ruled in or out. */
    private static final double LEAST_METRES = 1;

    private RangeRule() {}

    /** By candidate. */
    public static double[] probabilities(Candidates candidates) {
        double[] odds = new double[candidates.size()];
        Arrays.setAll(odds, i -> {
            double metres = Math.abs(candidates.reaches()[i]) + LEAST_METRES;
            return candidates.outside() ? 1 / metres : metres;
        });
        return Vectors.normalised(odds);
    }
}
