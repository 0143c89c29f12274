package lore.cli.demo;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lore.gis.basemap.Basemap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** An invented environment on the real outline of Iberia. Surfaces are cells of {@link #STEP} degrees, row after row from the north. */
final class Landscape {
    static final double WEST = -10;
    static final double NORTH = 45;
    static final int CELLS_PER_DEGREE = 24;
    static final double STEP = 1.0 / CELLS_PER_DEGREE;
    static final int COLUMNS = 14 * CELLS_PER_DEGREE;
    static final int ROWS = 9 * CELLS_PER_DEGREE;

    /** A chain of mountains, about where the real one is. */
    private record Ridge(LineSegment crest, double metres, double degreesWide) {
        Ridge(double west, double westLatitude, double east, double eastLatitude, double metres, double degreesWide) {
            this(new LineSegment(west, westLatitude, east, eastLatitude), metres, degreesWide);
        }
    }

    private static final List<Ridge> RIDGES = List.of(
            new Ridge(-0.8, 42.8, 2.2, 42.45, 1900, 0.4),
            new Ridge(-7.0, 42.8, -4.0, 43.05, 1200, 0.35),
            new Ridge(-7.4, 40.3, -3.3, 41.0, 900, 0.3),
            new Ridge(-3.0, 42.1, -0.9, 40.3, 800, 0.45),
            new Ridge(-4.8, 36.9, -2.3, 37.7, 1400, 0.4),
            new Ridge(-5.2, 41.2, -3.0, 39.3, 650, 2.2));

    final String[] countries = new String[COLUMNS * ROWS];
    final double[] elevation;
    final double[] temperature;
    final double[] rainfall;
    final double[] continentality;

    private final SplittableRandom random;

    Landscape(SplittableRandom random) {
        this.random = random;
        Arrays.setAll(
                countries,
                cell -> Basemap.world()
                        .countryAt(latitude(cell), longitude(cell))
                        .map(Basemap.Country::code)
                        .orElse(""));
        double[] relief = noise(1.5);
        double[] showers = noise(3);
        elevation = surface(cell -> Math.max(2, (120 + mountains(cell)) * (1 + 0.35 * relief[cell])));
        continentality = surface(cell -> Math.exp(-Math.pow(distance(cell, 40.2, -3.2) / 3.6, 2)));
        temperature = surface(cell -> 19 - 0.65 * (latitude(cell) - 36) - 0.0055 * elevation[cell]);
        rainfall = surface(cell -> (330
                        + 1300 * Math.exp(-Math.pow(distance(cell, 43.2, -8.3) / 3.4, 2))
                        + 0.35 * elevation[cell]
                        - 150 * continentality[cell])
                * Math.exp(0.2 * showers[cell]));
    }

    static double latitude(int cell) {
        int row = cell / COLUMNS;
        return NORTH - (row + 0.5) * STEP;
    }

    static double longitude(int cell) {
        return WEST + (cell % COLUMNS + 0.5) * STEP;
    }

    /** In degrees of latitude, near enough. */
    static double distance(int cell, double latitude, double longitude) {
        return Math.hypot(latitude(cell) - latitude, 0.76 * (longitude(cell) - longitude));
    }

    static double[] surface(IntToDoubleFunction valueOfCell) {
        return IntStream.range(0, COLUMNS * ROWS).mapToDouble(valueOfCell).toArray();
    }

    /** Bilinear, at a column and row counted from the corner. */
    static double between(double[] values, int columns, double column, double row) {
        double x = Math.max(0, Math.min(columns - 1.001, column - 0.5));
        int rows = values.length / columns;
        double y = Math.max(0, Math.min(rows - 1.001, row - 0.5));
        int at = ((int) y) * columns + (int) x;
        double east = x - (int) x;
        double south = y - (int) y;
        return (1 - south) * ((1 - east) * values[at] + east * values[at + 1])
                + south * ((1 - east) * values[at + columns] + east * values[at + columns + 1]);
    }

    boolean isLand(int cell) {
        return !countries[cell].isEmpty();
    }

    /** A new random surface of about unit spread, with features this many degrees across and finer ones. */
    double[] noise(double degrees) {
        double[] sum = new double[COLUMNS * ROWS];
        for (int octave = 0; octave < 3; octave++) {
            double cellsPerKnot = CELLS_PER_DEGREE * degrees / Math.pow(2.3, octave);
            int columns = 2 + (int) (COLUMNS / cellsPerKnot);
            double[] knots = DoubleStream.generate(random::nextGaussian)
                    .limit(columns * (2L + (int) (ROWS / cellsPerKnot)))
                    .toArray();
            double weight = 1.3 * Math.pow(0.5, octave);
            for (int cell = 0; cell < sum.length; cell++) {
                int row = cell / COLUMNS;
                sum[cell] +=
                        weight * between(knots, columns, 0.5 + cell % COLUMNS / cellsPerKnot, 0.5 + row / cellsPerKnot);
            }
        }
        return sum;
    }

    private static double mountains(int cell) {
        Coordinate place = new Coordinate(longitude(cell), latitude(cell));
        return RIDGES.stream()
                .mapToDouble(
                        ridge -> ridge.metres * Math.exp(-Math.pow(ridge.crest.distance(place) / ridge.degreesWide, 2)))
                .sum();
    }
}
