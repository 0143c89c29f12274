package lore.gis.raster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.gis.Gdal;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconstConstants;

/**
 * Writes a compressed, tiled GeoTIFF a window at a time. NaN is written as the nodata value. Thread safe.
 *
 * <pre>{@code RasterWriter.write(file, grid, CellType.FLOAT32, values);}</pre>
 */
public final class RasterWriter implements AutoCloseable {

    /** How a cell is stored. Whole-number types round. */
    public enum CellType {
        BYTE("Byte", 255),
        INT16("Int16", Short.MIN_VALUE),
        FLOAT32("Float32", Double.NaN);

        private final String gdalName;
        private final double nodata;

        CellType(String gdalName, double nodata) {
            this.gdalName = gdalName;
            this.nodata = nodata;
        }
    }

    /** In one band. A global grid of 30 seconds has 933 million. */
    public static final long MOST_CELLS = 2_000_000_000L;

    static final List<String> TILED = List.of("TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER");

    private final Path file;
    private final CellType type;
    private final Dataset dataset;

    private RasterWriter(Path file, CellType type, Dataset dataset) {
        this.file = file;
        this.type = type;
        this.dataset = dataset;
    }

    /** With a band for each name. */
    public static RasterWriter create(Path file, Grid grid, CellType type, List<String> bandNames) throws IOException {
        if ((long) grid.width() * grid.height() > MOST_CELLS) {
            throw new BadInputException(Text.format(
                    "A raster of %,d by %,d cells is more than the %,d that LORE writes. Choose a smaller region or larger cells.",
                    grid.width(), grid.height(), MOST_CELLS));
        }
        Gdal.load();
        gdal.ErrorReset();
        Dataset dataset = gdal.GetDriverByName("GTiff")
                .Create(
                        file.toAbsolutePath().toString(),
                        grid.width(),
                        grid.height(),
                        bandNames.size(),
                        gdal.GetDataTypeByName(type.gdalName),
                        Stream.concat(TILED.stream(), Stream.of("INTERLEAVE=BAND", "PHOTOMETRIC=MINISBLACK"))
                                .toArray(String[]::new));
        if (dataset == null) {
            throw unwritable(file);
        }
        dataset.SetGeoTransform(grid.geoTransform());
        dataset.SetProjection(grid.crs().wkt());
        for (int band = 1; band <= bandNames.size(); band++) {
            dataset.GetRasterBand(band).SetNoDataValue(type.nodata);
            dataset.GetRasterBand(band).SetDescription(bandNames.get(band - 1));
        }
        return new RasterWriter(file, type, dataset);
    }

    /** One band, from all its values, row after row. */
    public static void write(Path file, Grid grid, CellType type, double[] values) throws IOException {
        try (RasterWriter writer = create(file, grid, type, List.of(""))) {
            writer.write(1, Window.whole(grid), values);
        }
    }

    /** Copies a raster as a Cloud-Optimized GeoTIFF. The overviews of class codes are picked, not averaged. */
    public static void cloudOptimize(Path from, Path to, boolean classes) throws IOException {
        try (Raster source = Raster.open(from.toAbsolutePath().toString())) {
            String resampling = "RESAMPLING=" + (classes ? "NEAREST" : "AVERAGE");
            source.copyTo(to, "COG", List.of("COMPRESS=DEFLATE", "LEVEL=3", "BIGTIFF=IF_SAFER", resampling), List.of());
        }
    }

    public synchronized void write(int band, Window window, double[] values) {
        double[] stored = Double.isNaN(type.nodata)
                ? values
                : Arrays.stream(values)
                        .map(value -> Double.isNaN(value) ? type.nodata : value)
                        .toArray();
        int status = dataset.GetRasterBand(band)
                .WriteRaster(window.column(), window.row(), window.width(), window.height(), stored);
        if (status != 0) {
            throw new UncheckedIOException(unwritable(file));
        }
    }

    @Override
    public synchronized void close() throws IOException {
        finish(dataset, file);
    }

    /** GDAL writes the last blocks on closing, and reports a full disk only on the side. */
    static void finish(Dataset dataset, Path file) throws IOException {
        gdal.ErrorReset();
        dataset.delete();
        if (gdal.GetLastErrorType() >= gdalconstConstants.CE_Failure) {
            throw unwritable(file);
        }
    }

    static IOException unwritable(Path file) {
        return new IOException("The raster " + file + " could not be written: " + Gdal.writeFault(file));
    }
}
