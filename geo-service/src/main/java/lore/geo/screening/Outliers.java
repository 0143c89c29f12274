package lore.geo.screening;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.space.PointTree;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.TextColumn;
import lore.gis.geodesy.Geodesy;

/**
 * CoordinateCleaner's quantile rule: a record is an outlier if its mean distance to the other records of its species
 * lies more than five interquartile ranges above the third quartile of those means.
 */
final class Outliers {
    private static final int FEWEST_RECORDS = 8;
    private static final int FEWEST_PLACES = 7;
    private static final double RANGES_ABOVE = 5;

    /** With more places than this, distances are taken to the centres of grid cells, so that time stays linear. */
    private static final int MOST_TARGETS = 256;

    /** The arc over each chord of a unit sphere, since the arcsine would take most of the time. */
    private static final double[] ARCS = IntStream.rangeClosed(0, 4097)
            .mapToDouble(i -> 2 * Math.asin(Math.min(1, i / 4096.0)))
            .toArray();

    private final double[] latitudes;
    private final double[] longitudes;
    private final boolean[] tested;
    private final boolean[] outlying;

    Outliers(TextColumn species, double[] latitudes, double[] longitudes, IntPredicate placed, int workers) {
        this.latitudes = latitudes;
        this.longitudes = longitudes;
        tested = new boolean[latitudes.length];
        outlying = new boolean[latitudes.length];
        Map<Integer, IntStream.Builder> rows = new HashMap<>();
        IntStream.range(0, latitudes.length)
                .filter(placed.and(row -> !species.isEmpty(row)))
                .forEach(row -> rows.computeIfAbsent(species.code(row), code -> IntStream.builder())
                        .add(row));
        List<IntStream.Builder> groups = List.copyOf(rows.values());
        Parallel.forEach(
                groups.size(), workers, group -> judge(groups.get(group).build().toArray()));
    }

    boolean isTested(int row) {
        return tested[row];
    }

    boolean isOutlier(int row) {
        return outlying[row];
    }

    private void judge(int[] rows) {
        double[] y = Rows.select(latitudes, rows);
        double[] x = Rows.select(longitudes, rows);
        Sites places = Sites.of(y, x);
        if (rows.length < FEWEST_RECORDS || places.count() < FEWEST_PLACES) {
            return;
        }
        double[][] points = IntStream.of(places.firstRows())
                .mapToObj(row -> onUnitSphere(y[row], x[row]))
                .toArray(double[][]::new);
        int[] records = new int[places.count()];
        IntStream.of(places.ofRow()).forEach(place -> records[place]++);
        double[][] targets =
                targets(points, records, cells(Rows.select(y, places.firstRows()), Rows.select(x, places.firstRows())));
        double[] ofPlace = new double[points.length];
        Arrays.setAll(ofPlace, place -> totalArc(points[place], targets) / (rows.length - records[place]));
        double[] means = Rows.select(ofPlace, places.ofRow());
        double upper = Quantiles.of(means, 0.75);
        double limit = upper + RANGES_ABOVE * (upper - Quantiles.of(means, 0.25));
        for (int i = 0; i < rows.length; i++) {
            tested[rows[i]] = true;
            outlying[rows[i]] = means[i] > limit;
        }
    }

    /** The places by themselves if they are few, or else in the finest grid that leaves few enough cells. */
    private static Sites cells(double[] y, double[] x) {
        Sites cells = Sites.of(y, x);
        for (double size = 64; y.length > MOST_TARGETS && size > 1e-7; size /= 2) {
            Sites finer = Sites.of(floored(y, size), floored(x, size));
            if (finer.count() > MOST_TARGETS) {
                break;
            }
            cells = finer;
        }
        return cells;
    }

    private static double[] floored(double[] degrees, double size) {
        double[] cells = new double[degrees.length];
        Arrays.setAll(cells, i -> Math.floor(degrees[i] / size));
        return cells;
    }

    /** Four arrays: each cell's x, y and z, and its number of records. */
    private static double[][] targets(double[][] points, int[] records, Sites cells) {
        double[][] targets = new double[4][cells.count()];
        for (int place = 0; place < points.length; place++) {
            for (int axis = 0; axis < 4; axis++) {
                targets[axis][cells.ofRow()[place]] += records[place] * (axis < 3 ? points[place][axis] : 1);
            }
        }
        for (int cell = 0; cell < cells.count(); cell++) {
            double length = Math.sqrt(square(targets[0][cell]) + square(targets[1][cell]) + square(targets[2][cell]));
            for (int axis = 0; axis < 3; axis++) {
                targets[axis][cell] /= length;
            }
        }
        return targets;
    }

    private static double totalArc(double[] point, double[][] targets) {
        double total = 0;
        for (int cell = 0; cell < targets[0].length; cell++) {
            double chord = Math.sqrt(square(point[0] - targets[0][cell])
                    + square(point[1] - targets[1][cell])
                    + square(point[2] - targets[2][cell]));
            double step = 2048 * chord;
            int below = (int) step;
            total += targets[3][cell] * (ARCS[below] + (step - below) * (ARCS[below + 1] - ARCS[below]));
        }
        return total;
    }

    private static double[] onUnitSphere(double latitude, double longitude) {
        double[] point = PointTree.cartesian(latitude, longitude);
        Arrays.setAll(point, axis -> point[axis] * 1000 / Geodesy.MEAN_RADIUS);
        return point;
    }

    private static double square(double value) {
        return value * value;
    }
}
