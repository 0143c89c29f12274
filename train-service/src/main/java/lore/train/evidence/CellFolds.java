package lore.train.evidence;

import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import lore.core.records.Places;
import lore.core.space.AzimuthalPlane;
import lore.core.table.Table;

/**
 * Cross-validation folds of small squares. A held-out place then has neighbours to learn from, as a record to be named
 * has, but no twin from the same collecting trip.
 */
record CellFolds(AzimuthalPlane plane, long seed) {
    static final int COUNT = 4;

    private static final double SIDE_OF_SPREAD = 0.02;

    /** The fold of each placed row. */
    IntUnaryOperator of(Table records) {
        double[][] positions = Places.positions(records);
        double side = SIDE_OF_SPREAD * plane.spreadKm();
        return row -> {
            AzimuthalPlane.Offset offset = plane.project(positions[0][row], positions[1][row]);
            long cell = ((long) Math.floor(offset.x() / side) << 32) + (long) Math.floor(offset.y() / side);
            return new SplittableRandom(cell + (seed << 20)).nextInt(COUNT);
        };
    }
}
