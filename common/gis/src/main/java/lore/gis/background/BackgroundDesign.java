package lore.gis.background;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.settings.FeatureSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.gis.layers.RasterStack;
import lore.gis.ranges.RangeOutline;
import lore.gis.ranges.Spread;
import lore.gis.vector.VectorFile;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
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

    private BackgroundDesign() {}

    /** Within every limit that is given. The bias raster, if there is one, stands in for the raster of valid cells. */
    public static Background draw(
            Optional<RasterStack.Band> valid, Supplier<Spread> records, int count, Settings settings) {
        Optional<Geometry> area = Stream.of(
                        settings.find(AREA).map(BackgroundDesign::polygons),
                        settings.find(HULL_KM)
                                .map(km -> (Geometry) records.get().hull(km)),
                        box(settings).map(box -> outline(List.of(new GeometryFactory().toGeometry(box)))))
                .flatMap(Optional::stream)
                .reduce((one, other) -> outline(List.of(OverlayNGRobust.overlay(one, other, OverlayNG.INTERSECTION))));
        Optional<RasterStack.Band> bias = settings.find(BIAS)
                .map(place -> RasterStack.at(List.of(place), settings.get(FeatureSettings.NODATA))
                        .bands()
                        .get(0));
        int seed = settings.get(RunSettings.SEED);
        return bias.or(() -> valid)
                .map(band -> Background.ofCells(band, bias.isPresent(), area, count, seed))
                .or(() -> area.map(shape -> Background.ofPolygons((MultiPolygon) shape, count, seed)))
                .orElseThrow(() -> new BadInputException(
                        "Say where to draw points: --raster, --bias, --area, --bbox or --hull-km."));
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
