package lore.model.assigning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.records.Places;
import lore.core.space.PointTree;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.learning.Examples;
import lore.model.learning.Model;

/**
 * Goes by which taxon has been recorded most densely nearby. The scale of "nearby" adapts to each place: it is the
 * distance within which a handful of sites lie.
 *
 * @param latitudes by class, then by site
 */
public record Neighbours(double[][] latitudes, double[][] longitudes) implements Model {
    private static final int HANDFUL = 8;
    private static final double LEAST_SCALE_KM = 0.01;

    public static Neighbours fit(Examples examples) {
        double[][] positions = Places.positions(examples.table());
        List<int[]> rowsByClass = IntStream.range(0, examples.response().outputs())
                .mapToObj(k ->
                        Rows.where(examples.size(), row -> examples.response().values()[row] == k))
                .toList();
        return new Neighbours(
                rowsByClass.stream()
                        .map(rows -> Rows.select(positions[0], rows))
                        .toArray(double[][]::new),
                rowsByClass.stream()
                        .map(rows -> Rows.select(positions[1], rows))
                        .toArray(double[][]::new));
    }

    @Override
    public double[][] predict(Table rows) {
        List<PointTree> trees = IntStream.range(0, latitudes.length)
                .mapToObj(k -> new PointTree(latitudes[k], longitudes[k]))
                .toList();
        double[][] positions = Places.positions(rows);
        Sites sites = Sites.of(positions);
        double[][] bySite = Arrays.stream(sites.firstRows())
                .mapToObj(row -> densities(trees, positions[0][row], positions[1][row]))
                .toArray(double[][]::new);
        return Arrays.stream(sites.ofRow()).mapToObj(site -> bySite[site]).toArray(double[][]::new);
    }

    private static double[] densities(List<PointTree> trees, double latitude, double longitude) {
        double[][] distances = trees.stream()
                .map(tree -> tree.nearest(latitude, longitude, HANDFUL))
                .toArray(double[][]::new);
        double[] all =
                Stream.of(distances).flatMapToDouble(Arrays::stream).sorted().toArray();
        double scale = Math.max(LEAST_SCALE_KM, all[Math.min(HANDFUL, all.length) - 1]);
        double[] densities = new double[distances.length];
        for (int k = 0; k < densities.length; k++) {
            for (double distance : distances[k]) {
                double spread = 1 + (distance / scale) * (distance / scale);
                densities[k] += 1 / (spread * spread);
            }
        }
        return Vectors.normalised(densities);
    }
}
