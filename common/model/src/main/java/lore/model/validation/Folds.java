package lore.model.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.evaluation.Scores;
import lore.core.space.Longitudes;
import lore.core.space.PointTree;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Sites;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;

/** Ways of holding records out. Near records are alike, so only those that keep them together test a model honestly. */
final class Folds {
    private static final double KM_IN_DEGREE = 111.195;
    private static final int KMEANS_STEPS = 100;

    private final double[] latitudes;
    private final double[] longitudes;
    private final long seed;

    Folds(double[] latitudes, double[] longitudes, long seed) {
        this.latitudes = latitudes;
        this.longitudes = Longitudes.unwrapped(longitudes);
        this.seed = seed;
    }

    /** Each row's square, numbered from 0. */
    int[] squares(double sideKm) {
        double[][] cells = cells(sideKm);
        return Sites.of(cells[0], cells[1]).ofRow();
    }

    /** Squares dealt at random into folds of about equal size. */
    List<Fold> blocks(double sideKm, int count) {
        return Fold.byLabel(deal(squares(sideKm), count));
    }

    /** Two folds: the first trains on the squares whose column and row add up to an even number. */
    List<Fold> checkerboard(double sideKm) {
        double[][] cells = cells(sideKm);
        return Fold.byLabel(IntStream.range(0, latitudes.length)
                .map(row -> 1 - (int) ((cells[0][row] + cells[1][row]) % 2))
                .toArray());
    }

    /** Each of some k-means clusters of the places is a fold. */
    List<Fold> geographic(int count) {
        double[][] points = new double[latitudes.length][];
        Arrays.setAll(points, row -> PointTree.cartesian(latitudes[row], longitudes[row]));
        List<Place> places = IntStream.range(0, points.length)
                .mapToObj(row -> new Place(row, points[row]))
                .toList();
        int distinct = Sites.of(latitudes, longitudes).count();
        var clusters = new KMeansPlusPlusClusterer<Place>(
                        Math.min(count, distinct), KMEANS_STEPS, new EuclideanDistance(), new Well19937c(seed))
                .cluster(places);
        int[] labels = new int[points.length];
        for (int cluster = 0; cluster < clusters.size(); cluster++) {
            for (Place place : clusters.get(cluster).getPoints()) {
                labels[place.row] = cluster;
            }
        }
        return Fold.byLabel(labels);
    }

    private record Place(int row, double[] point) implements Clusterable {
        @Override
        public double[] getPoint() {
            return point;
        }
    }

    /**
     * Tests one group at a time, and trains on the rows farther than the buffer from all of it. With a group for each
     * row, this is leave-one-out. Of more groups than the limit, a random choice is tested.
     */
    List<Fold> buffered(int[] groups, double bufferKm, int limit) {
        int[] labels = Rows.shuffled(Arrays.stream(groups).distinct().toArray(), new SplittableRandom(seed));
        return Arrays.stream(labels)
                .limit(limit)
                .mapToObj(label -> {
                    int[] test = Rows.where(groups.length, row -> groups[row] == label);
                    PointTree tested = new PointTree(Rows.select(latitudes, test), Rows.select(longitudes, test));
                    return new Fold(
                            Rows.where(
                                    groups.length,
                                    row -> tested.nearest(latitudes[row], longitudes[row], 1)[0] > bufferKm),
                            test);
                })
                .filter(fold -> fold.train().length > 0)
                .toList();
    }

    List<Fold> latitudeBands(int count) {
        return bands(latitudes, count);
    }

    List<Fold> longitudeBands(int count) {
        return bands(longitudes, count);
    }

    /** Each band between quantiles of the values is a fold. A missing value goes in the first. */
    static List<Fold> bands(double[] values, int count) {
        double[] edges = IntStream.range(1, count)
                .mapToDouble(i -> Quantiles.of(values, (double) i / count))
                .toArray();
        return Fold.byLabel(Arrays.stream(values)
                .mapToInt(value ->
                        (int) Arrays.stream(edges).filter(edge -> value > edge).count())
                .toArray());
    }

    /** At random, with each stratum spread evenly. It flatters any model whose records cluster. */
    List<Fold> random(int[] strata, int count) {
        int[] order = Arrays.stream(Rows.shuffled(Rows.all(strata.length), new SplittableRandom(seed)))
                .boxed()
                .sorted(Comparator.comparingInt(row -> strata[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] labels = new int[strata.length];
        for (int i = 0; i < order.length; i++) {
            labels[order[i]] = i % count;
        }
        return Fold.byLabel(labels);
    }

    /** Each group in turn, in random order, goes to the fold that has the fewest rows. */
    int[] deal(int[] groups, int count) {
        int[] sizes = new int[Arrays.stream(groups).max().orElse(-1) + 1];
        Arrays.stream(groups).forEach(group -> sizes[group]++);
        int[] foldOfGroup = new int[sizes.length];
        double[] room = new double[count];
        for (int group : Rows.shuffled(Rows.all(sizes.length), new SplittableRandom(seed))) {
            foldOfGroup[group] = Scores.likeliest(room);
            room[foldOfGroup[group]] -= sizes[group];
        }
        return Rows.select(foldOfGroup, groups);
    }

    /** Columns and rows of squares from the south-west, in a sinusoidal projection, which keeps their areas equal. */
    private double[][] cells(double sideKm) {
        double middle = Arrays.stream(longitudes).average().orElse(0);
        double[] east = new double[latitudes.length];
        Arrays.setAll(east, row -> (longitudes[row] - middle) * Math.cos(Math.toRadians(latitudes[row])));
        return Stream.of(east, latitudes)
                .map(degrees -> {
                    double least = Arrays.stream(degrees).min().orElse(0);
                    return Arrays.stream(degrees)
                            .map(value -> Math.floor((value - least) * KM_IN_DEGREE / sideKm))
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
