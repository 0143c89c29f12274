package lore.core.space;

import java.util.Arrays;
import lore.core.table.Quantiles;

/** Weights that make up for clustered sampling: a record counts for more the farther its neighbours are. */
public final class DistanceWeights {
    private DistanceWeights() {}

    /** Each place's mean distance to its nearest others, divided by the median of those means. */
    public static double[] of(double[] latitudes, double[] longitudes, int neighbours) {
        PointTree tree = new PointTree(latitudes, longitudes);
        double[] means = new double[latitudes.length];
        Arrays.setAll(
                means,
                i -> Arrays.stream(tree.nearest(latitudes[i], longitudes[i], neighbours + 1))
                        .skip(1)
                        .average()
                        .orElse(0));
        double median = Quantiles.median(means);
        double typical = median > 0 ? median : Arrays.stream(means).average().orElse(0);
        return Arrays.stream(means)
                .map(mean -> typical > 0 ? mean / typical : 1)
                .toArray();
    }
}
