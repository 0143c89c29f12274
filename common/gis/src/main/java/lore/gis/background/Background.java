package lore.gis.background;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import lore.gis.geodesy.Geodesy;
import lore.gis.layers.RasterStack;
import lore.gis.raster.Extents;
import lore.gis.raster.Footprint;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.gis.raster.Window;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;

/** Points drawn at random, with replacement, so that equal areas of ground are equally likely. WGS 84 degrees. */
public record Background(double[] latitudes, double[] longitudes) {

    private static final int TRIES_PER_POINT = 20_000;

    public int size() {
        return latitudes.length;
    }

    Background select(int[] rows) {
        return new Background(Rows.select(latitudes, rows), Rows.select(longitudes, rows));
    }

    Background followedBy(Background others) {
        return new Background(
                DoubleStream.concat(Arrays.stream(latitudes), Arrays.stream(others.latitudes))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(longitudes), Arrays.stream(others.longitudes))
                        .toArray());
    }

    /**
     * The centres of a raster's valid cells, in the raster's order.
     *
     * @param biased a cell's chance is also in proportion to its value
     * @param area only cells whose centre it holds
     */
    static Background ofCells(RasterStack.Band band, boolean biased, Optional<Geometry> area, int count, long seed) {
        Grid grid = band.grid();
        Optional<Footprint> footprint = area.map(shape -> new Footprint(shape, grid));
        double[] x = new double[count];
        double[] y = new double[count];
        try (Raster raster = band.open()) {
            List<Window> pieces = raster.pieces(footprint.map(Footprint::window).orElse(Window.whole(grid)));
            Function<Window, double[]> chances = piece -> chances(raster, band, biased, footprint, piece);
            double[] totals = pieces.stream()
                    .mapToDouble(piece -> Arrays.stream(chances.apply(piece)).sum())
                    .toArray();
            if (Arrays.stream(totals).noneMatch(total -> total > 0)) {
                throw new BadInputException("The raster " + raster.name() + " has no "
                        + (biased ? "cell above 0" : "valid cell") + (area.isPresent() ? " in the area" : "")
                        + ", so no background can be drawn from it.");
            }
            SplittableRandom random = new SplittableRandom(seed);
            int[] shares = new int[totals.length];
            Arrays.stream(draw(totals, count, random)).forEach(piece -> shares[piece]++);
            int point = 0;
            for (int i : Rows.where(shares.length, i -> shares[i] > 0)) {
                Window piece = pieces.get(i);
                for (int cell : draw(chances.apply(piece), shares[i], random)) {
                    int row = piece.row() + cell / piece.width();
                    int column = piece.column() + cell % piece.width();
                    x[point] = grid.x(column + 0.5, row + 0.5);
                    y[point++] = grid.y(column + 0.5, row + 0.5);
                }
            }
        }
        grid.crs().toWgs84(x, y);
        return new Background(
                y, Arrays.stream(x).map(east -> Math.IEEEremainder(east, 360)).toArray());
    }

    private static double[] chances(
            Raster raster, RasterStack.Band band, boolean biased, Optional<Footprint> footprint, Window piece) {
        double[] chances = footprint.map(area -> area.centres(piece)).orElseGet(() -> Vectors.filled(piece.cells(), 1));
        if (Arrays.stream(chances).allMatch(chance -> chance == 0)) {
            return chances;
        }
        double[] values = raster.read(band.number(), piece, band.markers());
        double[] areas = Extents.cellAreas(band.grid(), piece);
        for (int i = 0; i < chances.length; i++) {
            if (biased && values[i] < 0 && chances[i] > 0) {
                throw new BadInputException("The bias raster " + raster.name() + " has the value " + (float) values[i]
                        + ", and a chance cannot be negative. If that means \"no data\", name it with --nodata.");
            }
            chances[i] *= Double.isNaN(values[i]) ? 0 : areas[i] * (biased ? values[i] : 1);
        }
        return chances;
    }

    /** Indexes in ascending order, each as likely as its weight. */
    private static int[] draw(double[] weights, int count, SplittableRandom random) {
        double[] running = weights.clone();
        for (int i = 1; i < running.length; i++) {
            running[i] += running[i - 1];
        }
        double[] marks =
                random.doubles(count, 0, running[running.length - 1]).sorted().toArray();
        int[] drawn = new int[count];
        int index = 0;
        for (int i = 0; i < count; i++) {
            while (running[index] <= marks[i]) {
                index++;
            }
            drawn[i] = index;
        }
        return drawn;
    }

    /** Anywhere in some polygons that do not overlap. */
    static Background ofPolygons(MultiPolygon area, int count, long seed) {
        if (area.isEmpty()) {
            throw new BadInputException("The area has no polygon, so no background can be drawn from it.");
        }
        double[] areas = IntStream.range(0, area.getNumGeometries())
                .mapToDouble(i -> Geodesy.area(area.getGeometryN(i)))
                .toArray();
        List<IndexedPointInAreaLocator> locators = IntStream.range(0, areas.length)
                .mapToObj(i -> new IndexedPointInAreaLocator(area.getGeometryN(i)))
                .toList();
        SplittableRandom random = new SplittableRandom(seed);
        List<Coordinate> points = Arrays.stream(draw(areas, count, random))
                .mapToObj(part -> Stream.generate(
                                () -> pointIn(area.getGeometryN(part).getEnvelopeInternal(), random))
                        .limit(TRIES_PER_POINT)
                        .filter(point -> locators.get(part).locate(point) != Location.EXTERIOR)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                "A polygon of the area is too thin to draw points in. Widen it.")))
                .toList();
        return new Background(
                points.stream().mapToDouble(Coordinate::getY).toArray(),
                points.stream().mapToDouble(Coordinate::getX).toArray());
    }

    /** Even on a sphere, which is within 1.4% of even on the ellipsoid from equator to pole. */
    private static Coordinate pointIn(Envelope box, SplittableRandom random) {
        double south = Math.sin(Math.toRadians(box.getMinY()));
        double north = Math.sin(Math.toRadians(box.getMaxY()));
        return new Coordinate(
                box.getMinX() + box.getWidth() * random.nextDouble(),
                Math.toDegrees(Math.asin(south + (north - south) * random.nextDouble())));
    }
}
