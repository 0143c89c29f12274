package lore.feature.clipping;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.records.FeatureColumns;
import lore.core.records.Places;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.FeatureSettings;
import lore.core.settings.Setting;
import lore.core.stage.Progress;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.geodesy.Geodesy;
import lore.gis.layers.Layer;
import lore.gis.layers.Layers;
import lore.gis.raster.Extents;
import lore.gis.raster.Raster;
import lore.gis.raster.Slope;
import lore.gis.raster.Window;
import org.locationtech.jts.geom.Envelope;

/** Copies of the rasters cut to the records' region, under the Python LORE's names. A run does not need them. */
public final class RegionalCache implements Stage {

    public static final Setting<Double> MARGIN = Setting.number(
                    "buffer-deg", "The margin about the records' discs, in degrees.", 0, 180)
            .orElse("1");

    @Override
    public String name() {
        return "rasters";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MARGIN, FeatureSettings.NODATA);
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.LABELLED);
    }

    @Override
    public boolean readsRasters() {
        return true;
    }

    @Override
    public void run(StageRun run) throws IOException {
        List<Layer> layers = Layers.of(run.rasters());
        if (layers.isEmpty()) {
            throw new BadInputException(
                    "There is no raster in --raster-dir. Name a folder of rasters, or fill it with lore download.");
        }
        Envelope box = region(run.table(Artifact.LABELLED), run.settings().get(MARGIN));
        Map<String, Map<String, Double>> soilRanges = Collections.synchronizedMap(new TreeMap<>());
        try (Progress.Task task = run.progress().start("Clipping rasters", layers.size(), "layers")) {
            Parallel.forEach(layers.size(), run.workers(), i -> {
                try {
                    clip(layers.get(i), box, run, soilRanges);
                } catch (IOException e) {
                    throw new UncheckedIOException(
                            "Could not clip " + layers.get(i).file().name(), e);
                }
                task.advance(1);
            });
        }
        writeJson(run, "bbox", Map.of("bbox", List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())));
        writeJson(run, "soil_stats", soilRanges);
        writeJson(run, "soil_class_names", classes(layers, FeatureColumns.Stream.SOIL));
        writeJson(run, "landcover_class_names", classes(layers, FeatureColumns.Stream.LAND_COVER));
    }

    /** Holds every disc that was laid on the ranges, with the margin. */
    private static Envelope region(Table records, double margin) {
        double[][] positions = Places.positions(records);
        double[] radii = records.doubles(RecordColumns.RADIUS);
        IntFunction<Boolean> excessive =
                records.text(ResultColumns.SUGGESTED_NAMES).parsed(RangeLabels.EXCESSIVE_UNCERTAINTY::equals);
        Envelope box = new Envelope();
        for (int row : Rows.where(
                radii.length,
                row -> !Double.isNaN(positions[0][row])
                        && records.text(RecordColumns.EXCLUSION).isEmpty(row))) {
            double north = excessive.apply(row) || Double.isNaN(radii[row])
                    ? 0
                    : Math.toDegrees(radii[row] / Geodesy.MEAN_RADIUS);
            Envelope disc = new Envelope(positions[1][row], positions[1][row], positions[0][row], positions[0][row]);
            disc.expandBy(north / Math.cos(Math.toRadians(Math.min(90, Math.abs(positions[0][row]) + north))), north);
            box.expandToInclude(disc);
        }
        if (box.isNull()) {
            throw new BadInputException("No record has a position, so there is no region to clip to.");
        }
        box.expandBy(margin);
        return box.intersection(new Envelope(-180, 180, -90, 90));
    }

    private static void clip(Layer layer, Envelope box, StageRun run, Map<String, Map<String, Double>> soilRanges)
            throws IOException {
        List<Double> markers = layer.markers(run.settings().get(FeatureSettings.NODATA));
        try (Raster raster = Raster.open(layer.file())) {
            Window window = Extents.window(raster.grid(), box);
            if (window.isEmpty()) {
                run.warn(layer.file().name() + " does not reach the records' region, so it was left out.");
                return;
            }
            run.write(new Artifact("cache/" + pathOf(layer)), file -> raster.clip(window, markers, file));
            if (layer.givesSlope()) {
                run.write(new Artifact("cache/slope.tif"), file -> Slope.write(raster, markers, window, file));
            }
            if (layer.stream() == FeatureColumns.Stream.SOIL) {
                rangeOf(raster, window, markers).ifPresent(range -> soilRanges.put(className(layer), range));
            }
        }
    }

    private static Optional<Map<String, Double>> rangeOf(Raster raster, Window window, List<Double> markers) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (Window piece : raster.pieces(window)) {
            for (double value : raster.read(1, piece, markers)) {
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
        }
        return min <= max ? Optional.of(new TreeMap<>(Map.of("min", min, "max", max))) : Optional.empty();
    }

    private static String pathOf(Layer layer) {
        return switch (layer.stream()) {
            case SOIL -> "soil/" + className(layer) + ".tif";
            case LAND_COVER -> "landcover/" + className(layer) + ".tif";
            default -> layer.name() + ".tif";
        };
    }

    private static String className(Layer layer) {
        return layer.name().replaceFirst("^(soil|lc)_", "");
    }

    private static List<String> classes(List<Layer> layers, FeatureColumns.Stream stream) {
        return layers.stream()
                .filter(layer -> layer.stream() == stream)
                .map(RegionalCache::className)
                .toList();
    }

    private static void writeJson(StageRun run, String name, Object content) throws IOException {
        run.writeText(new Artifact("cache/" + name + ".json"), Json.write(content));
    }
}
