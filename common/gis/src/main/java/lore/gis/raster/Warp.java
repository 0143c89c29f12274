package lore.gis.raster;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Vector;
import java.util.stream.DoubleStream;
import org.gdal.gdal.BuildVRTOptions;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.TranslateOptions;
import org.gdal.gdal.WarpOptions;
import org.gdal.gdal.gdal;
import org.jspecify.annotations.Nullable;

/** GDAL's warper, on one band at a time. It reads its source in chunks, so memory depends on the target alone. */
@SuppressWarnings("JdkObsolete") // GDAL's bindings take a Vector
final class Warp implements AutoCloseable {

    private final Raster raster;
    private final Deque<Dataset> made = new ArrayDeque<>();

    Warp(Raster raster) {
        this.raster = raster;
    }

    /** A dataset of one band in memory, in stored units with NaN at a gap. It lasts until this is closed. */
    Dataset onto(Grid target, Dataset source, int band, boolean classes, List<Double> missing) {
        Vector<String> options =
                new Vector<>(List.of("-of", "MEM", "-ot", "Float32", "-dstnodata", "nan", "-ovr", "NONE"));
        Collections.addAll(options, "-r", classes ? "mode" : "average");
        Collections.addAll(
                options,
                "-s_srs",
                raster.grid().crs().wkt(),
                "-t_srs",
                target.crs().wkt());
        Collections.addAll(options, "-ts", Integer.toString(target.width()), Integer.toString(target.height()), "-te");
        DoubleStream.of(target.originX(), target.y(0, target.height()), target.x(target.width(), 0), target.originY())
                .forEach(edge -> options.add(Double.toString(edge)));
        Dataset view = source.getRasterCount() > 1 || !missing.isEmpty() ? oneBand(source, band) : source;
        for (double value : missing) {
            view = without(view, value);
        }
        WarpOptions parsed = new WarpOptions(options);
        Dataset warped = gdal.Warp("", new Dataset[] {view}, parsed);
        parsed.delete();
        return kept(warped);
    }

    private Dataset oneBand(Dataset source, int band) {
        Vector<String> options = new Vector<>(List.of("-of", "VRT", "-ot", "Float32", "-b", Integer.toString(band)));
        raster.mask(band).ifPresent(mask -> Collections.addAll(options, "-mask", "mask," + band));
        TranslateOptions parsed = new TranslateOptions(options);
        Dataset view = gdal.Translate("", source, parsed);
        parsed.delete();
        return kept(view);
    }

    /** The warper knows only one nodata value, so each is turned to NaN by a view of its own. */
    private Dataset without(Dataset source, double value) {
        BuildVRTOptions parsed = new BuildVRTOptions(
                new Vector<>(List.of("-srcnodata", Double.toString((float) value), "-vrtnodata", "nan")));
        Dataset view = gdal.BuildVRT("", new Dataset[] {source}, parsed);
        parsed.delete();
        return kept(view);
    }

    private Dataset kept(@Nullable Dataset dataset) {
        if (dataset == null) {
            throw raster.unreadable();
        }
        made.push(dataset);
        return dataset;
    }

    @Override
    public void close() {
        made.forEach(Dataset::delete);
    }
}
