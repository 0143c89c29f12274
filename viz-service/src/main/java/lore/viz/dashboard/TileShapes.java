package lore.viz.dashboard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import lore.core.records.MapPlaces;
import lore.viz.drawing.Backdrop;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;

/** A tile's basemap and ranges. A shape is its rings or lines, and each of those is x, y, x, y... in quarter pixels. */
record TileShapes(
        List<List<int[]>> countries,
        List<List<int[]>> lakes,
        List<List<int[]>> stateLines,
        Map<String, List<int[]>> ranges) {
    private static final double FINEST_PIXELS = 0.8;

    static TileShapes of(Tile tile, Backdrop backdrop, SortedMap<String, Geometry> ranges) {
        Function<List<Geometry>, List<List<int[]>>> layer = shapes -> shapes.stream()
                .map(shape -> lines(shape, tile))
                .filter(lines -> !lines.isEmpty())
                .toList();
        Map<String, List<int[]>> outlines = new TreeMap<>();
        ranges.forEach((taxon, range) -> outlines.put(taxon, lines(range, tile)));
        return new TileShapes(
                layer.apply(backdrop.countries()),
                layer.apply(backdrop.lakes()),
                layer.apply(backdrop.stateLines()),
                outlines);
    }

    private static List<int[]> lines(Geometry shape, Tile tile) {
        List<int[]> lines = new ArrayList<>();
        shape.apply((GeometryComponentFilter) part -> {
            if (part instanceof LineString line && !line.isEmpty() && meets(line.getEnvelopeInternal(), tile)) {
                lines.add(thinned(line.getCoordinateSequence(), tile));
            }
        });
        lines.removeIf(
                line -> line.length <= 4 && line[0] == line[line.length - 2] && line[1] == line[line.length - 1]);
        return lines;
    }

    private static boolean meets(Envelope bounds, Tile tile) {
        int northWest =
                Tile.sides(tile.x(MapPlaces.across(bounds.getMinX())), tile.y(MapPlaces.down(bounds.getMaxY())));
        return (northWest
                        & Tile.sides(
                                tile.x(MapPlaces.across(bounds.getMaxX())), tile.y(MapPlaces.down(bounds.getMinY()))))
                == 0;
    }

    /** Leaves out a point that is too near the last one kept, or that lies with both neighbours beyond one side of the tile. */
    private static int[] thinned(CoordinateSequence points, Tile tile) {
        double[] x = new double[points.size()];
        double[] y = new double[points.size()];
        Arrays.setAll(x, i -> tile.x(MapPlaces.across(points.getX(i))));
        Arrays.setAll(y, i -> tile.y(MapPlaces.down(points.getY(i))));
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0, last = 0; i < x.length; i++) {
            boolean needless = i > 0
                    && i < x.length - 1
                    && (Math.abs(x[i] - x[last]) + Math.abs(y[i] - y[last]) < FINEST_PIXELS
                            || (Tile.sides(x[last], y[last]) & Tile.sides(x[i], y[i]) & Tile.sides(x[i + 1], y[i + 1]))
                                    != 0);
            if (!needless) {
                kept.add((int) Math.round(4 * x[i])).add((int) Math.round(4 * y[i]));
                last = i;
            }
        }
        return kept.build().toArray();
    }
}
