package lore.model.learning;

import java.util.Arrays;
import java.util.SplittableRandom;
import lore.core.table.Rows;

/** Draws as many rows of class 0 as of class 1, with replacement, each as likely as its weight. */
public final class BalancedBootstrap {

    private final int[][] rows = new int[2][];
    private final double[][] cumulativeWeights = new double[2][];

    /** Both classes must have a row. */
    public BalancedBootstrap(Examples examples) {
        for (int k : Rows.all(2)) {
            rows[k] = Rows.where(examples.size(), row -> examples.response().values()[row] == k);
            cumulativeWeights[k] = Rows.select(examples.weights(), rows[k]);
            for (int i = 1; i < rows[k].length; i++) {
                cumulativeWeights[k][i] += cumulativeWeights[k][i - 1];
            }
        }
    }

    /** The rows of the smaller class. */
    public int minoritySize() {
        return Math.min(rows[0].length, rows[1].length);
    }

    public int[] draw(int perClass, SplittableRandom random) {
        int[] drawn = new int[2 * perClass];
        for (int i = 0; i < drawn.length; i++) {
            double[] totals = cumulativeWeights[i % 2];
            int found = Arrays.binarySearch(totals, random.nextDouble() * totals[totals.length - 1]);
            drawn[i] = rows[i % 2][found < 0 ? -found - 1 : found];
        }
        return drawn;
    }
}
