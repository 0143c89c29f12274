package lore.gis.background;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.table.Rows;
import lore.gis.layers.RasterStack;
import lore.gis.ranges.RangeOutline;
import lore.gis.ranges.Spread;
import lore.gis.tables.PointTable;
import lore.gis.vector.VectorFile;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Where the user wants background points drawn. */
public final class BackgroundDesign {

    public static final Setting<String> BIAS =
            Setting.text("bias", "A raster of sampling effort: a cell's chance is in proportion to its value.");
    public static final Setting<Path> AREA = Setting.input("area", "Polygons to stay within.");
    public static final Setting<Double> HULL_KM =
            Setting.number("hull-km", "Stay within the records' convex hull, widened by this.", 0, 5000);
    public static final Setting<List<Double>> BBOX = Setting.number(
                    "bbox", "West, south, east and north, in degrees: the region to work in.", -360, 360)
            .many();

    public static final Setting<List<Double>> RING_KM = Setting.number(
                    "ring-km", "The least and the greatest distance from the nearest record.", 0, 20_000)
            .many();

    /** How many points are tried before a filter is taken to leave too little ground. */
    private static final int MOST_TRIED = 12_000_000;

    private static final int LARGEST_BATCH = 2_000_000;

    /** Says which of some points may be background. */
    public interface Filter {
        IntPredicate on(Background points);
    }

    private BackgroundDesign() {}

    /** Within every limit that is given, and passing the other filter if there is one. */
    public static Background draw(
            Optional<RasterStack.Band> valid,
            Supplier<PointTable> records,
            Optional<Filter> other,
            int count,
            Settings settings) {
        Optional<Ring> ring = ring(records, settings);
        boolean unbounded =
                valid.isEmpty() && Stream.of(BIAS, AREA, HULL_KM, BBOX).noneMatch(settings::isGiven);
        Settings bounded = ring.filter(any -> unbounded)
                .map(only -> 2 * only.outerKm() <= 2000
                        ? settings.with(HULL_KM, 2 * only.outerKm())
                        : settings.with(BBOX, -180, -90, 180, 90))
                .orElse(settings);
        Supplier<Spread> spread = () -> spreadOf(records.get());
        List<Filter> filters =
                Stream.<Filter>concat(ring.stream(), other.stream()).toList();
        if (filters.isEmpty()) {
            return draw(valid, spread, count, settings);
        }
        SplittableRandom random = new SplittableRandom(settings.get(RunSettings.SEED));
        Background kept = new Background(new double[0], new double[0]);
        long tried = 0;
        for (int batch = 2 * count; kept.size() < count; batch *= 4) {
            if (tried >= MOST_TRIED + 4L * count) {
                throw new BadInputException(Text.format(
                        "Only %,d of %,d points tried can be background. Widen --ring-km, leave out --outside-envelope, or keep near the records with --hull-km or --bbox.",
                        kept.size(), tried));
            }
            batch = Math.min(batch, LARGEST_BATCH);
            Background points =
                    draw(valid, spread, batch, bounded.with(RunSettings.SEED, random.nextInt(Integer.MAX_VALUE)));
            for (Filter filter : filters) {
                points = points.select(Rows.where(points.size(), filter.on(points)));
            }
            kept = kept.followedBy(points);
            tried += batch;
        }
        return kept.select(Arrays.copyOf(Rows.shuffled(Rows.all(kept.size()), random), count));
    }

    /** Which of the user's own points lie within the area, hull, box and ring that are given. */
    public static IntPredicate allows(Background points, PointTable records, Settings settings) {
        IntPredicate inRing =
                ring(() -> records, settings).map(ring -> ring.on(points)).orElse(row -> true);
        return area(() -> spreadOf(records), settings)
                .map(IndexedPointInAreaLocator::new)
                .map(area -> inRing.and(row -> !Double.isNaN(points.latitudes()[row])
                        && area.locate(new Coordinate(points.longitudes()[row], points.latitudes()[row]))
                                != Location.EXTERIOR))
                .orElse(inRing);
    }

    private static Spread spreadOf(PointTable records) {
        return Spread.of(records.latitudes(), records.longitudes());
    }

    private static Optional<Ring> ring(Supplier<PointTable> records, Settings settings) {
        return settings.find(RING_KM).map(km -> {
            if (km.size() != 2 || km.get(0) >= km.get(1)) {
                throw new BadInputException("--ring-km takes two distances, the smaller first.");
            }
            return Ring.around(records.get(), km.get(0), km.get(1));
        });
    }

    private static Optional<Geometry> area(Supplier<Spread> records, Settings settings) {
        return Stream.of(
                        settings.find(AREA).map(BackgroundDesign::polygons),
                        settings.find(HULL_KM)
                                .map(km -> (Geometry) records.get().hull(km)),
                        box(settings).map(box -> outline(List.of(new GeometryFactory().toGeometry(box)))))
                .flatMap(Optional::stream)
                .reduce((one, other) -> outline(List.of(OverlayNGRobust.overlay(one, other, OverlayNG.INTERSECTION))));
    }

    /** The bias raster, if there is one, stands in for the raster of valid cells. */
    static Background draw(Optional<RasterStack.Band> valid, Supplier<Spread> records, int count, Settings settings) {
        Optional<Geometry> area = area(records, settings);
        Optional<RasterStack.Band> bias = settings.find(BIAS)
                .map(place -> RasterStack.at(List.of(place), settings.get(FeatureSettings.NODATA))
                        .bands()
                        .get(0));
        int seed = settings.get(RunSettings.SEED);
        return bias.or(() -> valid)
                .map(band -> Background.ofCells(band, bias.isPresent(), area, count, seed))
                .or(() -> area.map(shape -> Background.ofPolygons((MultiPolygon) shape, count, seed)))
                .orElseThrow(() -> new BadInputException(
                        "Say where to draw points: --raster, --bias, --area, --bbox, --hull-km or --ring-km."));
    }

    /** An east that is less than the west lies over the antimeridian, and is given as more than 180. */
    public static Optional<Envelope> box(Settings settings) {
        return settings.find(BBOX).map(edges -> {
            if (edges.size() != 4
                    || edges.get(1) >= edges.get(3)
                    || edges.get(1) < -90
                    || edges.get(3) > 90
                    || edges.get(0).equals(edges.get(2))) {
                throw new BadInputException("--bbox takes four numbers in degrees: west, south, east and north.");
            }
            return new Envelope(
                    edges.get(0), edges.get(2) + (edges.get(2) < edges.get(0) ? 360 : 0), edges.get(1), edges.get(3));
        });
    }

    private static Geometry polygons(Path file) {
        try (VectorFile vectors = VectorFile.open(file)) {
            return RangeOutline.of(vectors.features().geometries()).geometry();
        }
    }

    /** With short edges, since a long one would be read as a jump over the antimeridian. */
    private static Geometry outline(List<Geometry> shapes) {
        return RangeOutline.of(shapes.stream()
                        .map(shape -> shape.isEmpty() ? shape : Densifier.densify(shape, 90))
                        .toList())
                .geometry();
    }
}
