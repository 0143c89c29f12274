package lore.gis.raster;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Reads rasters at a fixed set of points. The points are projected and sorted by block once for each grid, however
 * many rasters share it. Thread safe, given a {@link Raster} for each thread.
 *
 * <p>Results are in physical units, and NaN off the raster or at a gap. A marker is a stored value that means "no
 * data" although the raster does not say so.
 */
public final class BlockSampler {
    private static final int[][] CONTAINING = {{0, 0}};
    private static final int[][] SQUARE = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    private static final int[][] CROSS = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}};

    private final double[] latitudes;
    private final double[] longitudes;
    private final Map<Grid, double[][]> positions = new ConcurrentHashMap<>();
    private final Map<List<Object>, Cells> cells = new ConcurrentHashMap<>();

    /** WGS 84 degrees; a NaN point gives NaN. */
    public BlockSampler(double[] latitudes, double[] longitudes) {
        this.latitudes = latitudes;
        this.longitudes = longitudes;
    }

    /** The value of the cell that holds each point. */
    public double[] containing(Raster raster, int band, List<Double> markers) {
        return cellsAround(raster.grid(), CONTAINING, 0).read(raster, band, markers);
    }

    /** Interpolates between the four nearest cell centres, sharing out the weight of any that is missing. */
    public double[] bilinear(Raster raster, int band, List<Double> markers) {
        double[][] at = positionsOn(raster.grid());
        double[] corners = cellsAround(raster.grid(), SQUARE, 0.5).read(raster, band, markers);
        double[] values = new double[latitudes.length];
        for (int point = 0; point < values.length; point++) {
            double across = at[0][point] - 0.5 - Math.floor(at[0][point] - 0.5);
            double down = at[1][point] - 0.5 - Math.floor(at[1][point] - 0.5);
            double sum = 0;
            double weights = 0;
            for (int i = 0; i < SQUARE.length; i++) {
                double value = corners[point * SQUARE.length + i];
                if (!Double.isNaN(value)) {
                    double weight = (SQUARE[i][0] == 1 ? across : 1 - across) * (SQUARE[i][1] == 1 ? down : 1 - down);
                    sum += weight * value;
                    weights += weight;
                }
            }
            values[point] = weights > 1e-9 ? sum / weights : Double.NaN;
        }
        return values;
    }

    /** The slope in degrees at the cell that holds each point, from a band of heights in metres. */
    public double[] slope(Raster elevation, int band, List<Double> markers) {
        double[][] at = positionsOn(elevation.grid());
        double[] heights = cellsAround(elevation.grid(), CROSS, 0).read(elevation, band, markers);
        double[] across = Slope.spacing(elevation.grid(), at[0], at[1], 1, 0);
        double[] down = Slope.spacing(elevation.grid(), at[0], at[1], 0, 1);
        double[] slopes = new double[latitudes.length];
        for (int point = 0; point < slopes.length; point++) {
            int i = point * CROSS.length;
            slopes[point] = Slope.degrees(
                    Slope.gradient(heights[i + 1], heights[i], heights[i + 2], across[point]),
                    Slope.gradient(heights[i + 3], heights[i], heights[i + 4], down[point]));
        }
        return slopes;
    }

    /** Columns and rows. */
    private double[][] positionsOn(Grid grid) {
        return positions.computeIfAbsent(grid, same -> {
            double[] x = longitudes.clone();
            double[] y = latitudes.clone();
            grid.crs().fromWgs84(x, y);
            grid.toCells(x, y);
            return new double[][] {x, y};
        });
    }

    private Cells cellsAround(Grid grid, int[][] pattern, double shift) {
        return cells.computeIfAbsent(List.of(grid, pattern.length), key -> {
            double[][] at = positionsOn(grid);
            boolean wraps = grid.circlesTheGlobe();
            int[] columns = new int[latitudes.length * pattern.length];
            int[] rows = new int[columns.length];
            for (int i = 0; i < columns.length; i++) {
                int point = i / pattern.length;
                int[] step = pattern[i % pattern.length];
                int column = (int) Math.floor(at[0][point] - shift) + step[0];
                columns[i] = wraps ? Math.floorMod(column, grid.width()) : column;
                rows[i] = Double.isNaN(at[1][point]) ? -1 : (int) Math.floor(at[1][point] - shift) + step[1];
            }
            return new Cells(grid, columns, rows);
        });
    }
}
