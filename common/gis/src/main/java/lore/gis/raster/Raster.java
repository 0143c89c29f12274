package lore.gis.raster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Vector;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.storage.RasterFile;
import lore.gis.Gdal;
import lore.gis.ServerGdal;
import lore.gis.geodesy.Crs;
import org.gdal.gdal.Band;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.TranslateOptions;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconstConstants;
import org.jspecify.annotations.Nullable;

/** An open raster. Not thread safe: open one for each thread. Bands count from 1. */
public final class Raster implements AutoCloseable {
    private final String name;
    private final Dataset dataset;
    private final Grid grid;

    private Raster(String name, Dataset dataset, @Nullable Grid known) {
        this.name = name;
        this.dataset = dataset;
        this.grid =
                known != null && known.width() == dataset.getRasterXSize() && known.height() == dataset.getRasterYSize()
                        ? known
                        : readGrid();
    }

    /** Opens a path or an address such as /vsis3/bucket/key. */
    public static Raster open(String location) {
        return open(location, location, null);
    }

    public static Raster open(RasterFile file) {
        return open(file.location(), file.name(), null);
    }

    /** One that was opened before. Working out its coordinate system again would take longer than reading a small raster. */
    public static Raster reopen(RasterFile file, Grid grid) {
        return open(file.location(), file.name(), grid);
    }

    private static Raster open(String location, String name, @Nullable Grid known) {
        Gdal.load();
        Dataset dataset = RasterDrivers.open(location, name, ServerGdal.isUpload(location));
        if (dataset == null) {
            throw RasterFaults.unreadable(location, name);
        }
        try {
            return new Raster(name, dataset, known);
        } catch (RuntimeException e) {
            dataset.delete();
            throw e;
        }
    }

    /** What to call it in a message. */
    public String name() {
        return name;
    }

    public Grid grid() {
        return grid;
    }

    public int bandCount() {
        return dataset.getRasterCount();
    }

    /** Its values are class codes, which must not be blended. */
    public boolean isCategorical(int band) {
        return band(band).GetColorTable() != null
                || !band(band).GetCategoryNames().isEmpty();
    }

    /** What the file calls the band; often nothing. */
    public String bandName(int band) {
        return band(band).GetDescription();
    }

    /** The window in small pieces that follow the file's blocks, for reading in turn. */
    public List<Window> pieces(Window window) {
        return window.inBlocksOf(band(1).GetBlockXSize(), band(1).GetBlockYSize());
    }

    /** Values in physical units, NaN at a gap. A marker is a stored value that means "no data" without saying so. */
    public double[] read(int band, Window window, List<Double> markers) {
        double[] values = stored(band(band), window);
        if (isSignedByte(band)) {
            Arrays.setAll(values, i -> (byte) (int) values[i]);
        }
        return toPhysical(
                band, values, mask(band).map(mask -> stored(mask, window)).orElse(null), markers);
    }

    /** As {@link #read}, for the whole raster a piece at a time. Much quicker where neighbouring cells are often equal. */
    public void readRuns(int number, List<Double> markers, BiConsumer<Window, RunLengths> reader) {
        Band band = band(number);
        int stored = band.getDataType();
        boolean plain = mask(number).isEmpty() && !isSignedByte(number);
        boolean fitsFloat = stored == gdalconstConstants.GDT_Float32
                || stored == gdalconstConstants.GDT_Int16
                || stored == gdalconstConstants.GDT_UInt16;
        int type = stored == gdalconstConstants.GDT_Byte
                ? stored
                : fitsFloat ? gdalconstConstants.GDT_Float32 : gdalconstConstants.GDT_Float64;
        int cellBytes = gdal.GetDataTypeSize(type) / Byte.SIZE;
        byte[] bytes = {};
        for (Window piece : pieces(Window.whole(grid))) {
            if (!plain) {
                reader.accept(piece, RunLengths.of(piece, read(number, piece, markers)));
                continue;
            }
            bytes = bytes.length < piece.cells() * cellBytes ? new byte[piece.cells() * cellBytes] : bytes;
            if (band.ReadRaster(piece.column(), piece.row(), piece.width(), piece.height(), type, bytes) != 0) {
                throw unreadable();
            }
            RunLengths runs = RunLengths.of(piece, bytes, cellBytes);
            reader.accept(piece, new RunLengths(runs.ends(), toPhysical(number, runs.values(), null, markers)));
        }
    }

    private boolean isSignedByte(int band) {
        return "SIGNEDBYTE".equals(band(band).GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE"));
    }

    private double[] stored(Band band, Window window) {
        double[] values = new double[window.cells()];
        if (band.ReadRaster(window.column(), window.row(), window.width(), window.height(), values) != 0) {
            throw unreadable();
        }
        return values;
    }

    /** Scales stored values in place, and makes NaN of those that the nodata value, a marker or the mask rules out. */
    double[] toPhysical(int number, double[] values, double @Nullable [] mask, List<Double> markers) {
        Band band = band(number);
        boolean single = band.getDataType() == gdalconstConstants.GDT_Float32;
        double[] missing = Stream.concat(markers.stream(), stated(band::GetNoDataValue).stream())
                .mapToDouble(marker -> single ? (double) marker.floatValue() : marker)
                .toArray();
        double scale = stated(band::GetScale).orElse(1.0);
        double offset = stated(band::GetOffset).orElse(0.0);
        for (int i = 0; i < values.length; i++) {
            boolean gap = !Double.isFinite(values[i]) || (mask != null && mask[i] == 0);
            for (double marker : missing) {
                gap |= values[i] == marker;
            }
            values[i] = gap ? Double.NaN : values[i] * scale + offset;
        }
        return values;
    }

    private static Optional<Double> stated(Consumer<Double[]> getter) {
        Double[] value = new Double[1];
        getter.accept(value);
        return Optional.ofNullable(value[0]);
    }

    /**
     * As {@link #read}, for every cell of any grid that has north up: the average of the valid cells under it, or for
     * class codes the commonest. Cells that are this raster's own are read as they are.
     */
    public double[] readOn(Grid target, int band, boolean classes, List<Double> markers) {
        Optional<Window> own = Extents.partOf(grid, target);
        if (own.isPresent()) {
            return read(band, own.get(), markers);
        }
        List<Double> missing = markers.isEmpty()
                ? markers
                : Stream.concat(stated(band(band)::GetNoDataValue).stream(), markers.stream())
                        .toList();
        gdal.ErrorReset();
        try (Warp warp = new Warp(this)) {
            double[] values =
                    stored(warp.onto(target, dataset, band, classes, missing).GetRasterBand(1), Window.whole(target));
            return toPhysical(band, values, null, List.of());
        }
    }

    /** Saves the window as a GeoTIFF, with the same cells, type and scale. With no nodata value, the first marker is that. */
    public void clip(Window window, List<Double> markers, Path file) throws IOException {
        List<String> options = new ArrayList<>(List.of("-a_srs", grid.crs().wkt(), "-srcwin"));
        IntStream.of(window.column(), window.row(), window.width(), window.height())
                .forEach(number -> options.add(Integer.toString(number)));
        if (stated(band(1)::GetNoDataValue).isEmpty()) {
            markers.stream().limit(1).forEach(marker -> Collections.addAll(options, "-a_nodata", marker.toString()));
        }
        copyTo(file, "GTiff", RasterWriter.TILED, options);
    }

    /** Side files are turned off, since they would be left behind when the file is renamed. */
    @SuppressWarnings("JdkObsolete")
    void copyTo(Path file, String format, List<String> creation, List<String> options) throws IOException {
        Vector<String> all = new Vector<>(options);
        Collections.addAll(all, "-of", format);
        creation.forEach(option -> Collections.addAll(all, "-co", option));
        TranslateOptions parsed = new TranslateOptions(all);
        gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES");
        gdal.SetThreadLocalConfigOption("GDAL_PAM_ENABLED", "NO");
        try {
            Dataset copy = gdal.Translate(file.toAbsolutePath().toString(), dataset, parsed);
            if (copy == null) {
                throw RasterWriter.unwritable(file);
            }
            RasterWriter.finish(copy, file);
        } finally {
            gdal.SetThreadLocalConfigOption("GDAL_PAM_ENABLED", null);
            parsed.delete();
        }
    }

    Band band(int number) {
        return dataset.GetRasterBand(number);
    }

    /** The mask that all bands share, if the raster has one besides its nodata value. */
    Optional<Band> mask(int band) {
        boolean masked = (band(band).GetMaskFlags() & gdalconstConstants.GMF_PER_DATASET) != 0;
        return masked ? Optional.of(band(band).GetMaskBand()) : Optional.empty();
    }

    RuntimeException unreadable() {
        return RasterFaults.unreadable(dataset.GetDescription(), name);
    }

    /** Each read of it is a request. */
    boolean isRemote() {
        return dataset.GetDescription().startsWith("/vsi");
    }

    private Grid readGrid() {
        if (bandCount() == 0) {
            throw new BadInputException("The raster " + name
                    + " holds several datasets. Save each as its own file, for example with gdal_translate -sds.");
        }
        RasterFaults.requireSound(dataset, name);
        double[] transform = dataset.GetGeoTransform();
        if (Arrays.equals(transform, new double[] {0, 1, 0, 0, 0, 1}) || gdal.InvGeoTransform(transform) == null) {
            throw new BadInputException("The raster " + name + " does not say where on Earth it lies."
                    + " Georeference it, or move it away.");
        }
        // With no coordinate system, and an extent that fits degrees, it is taken to be in WGS 84.
        String wkt = dataset.GetProjectionRef();
        Crs crs = wkt.isEmpty() ? Crs.wgs84() : Crs.ofWkt(wkt);
        Grid read = Grid.of(crs, dataset.getRasterXSize(), dataset.getRasterYSize(), transform);
        if (wkt.isEmpty() && !(fitsDegrees(read, 0, 0) && fitsDegrees(read, read.width(), read.height()))) {
            throw new BadInputException("The raster " + name + " has no coordinate system and is not in degrees."
                    + " Give it one, for example with gdal_edit.py -a_srs.");
        }
        return read;
    }

    private static boolean fitsDegrees(Grid grid, int column, int row) {
        return Math.abs(grid.x(column, row)) <= 361 && Math.abs(grid.y(column, row)) <= 91;
    }

    @Override
    public void close() {
        dataset.delete();
    }
}
