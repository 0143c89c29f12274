package lore.gis.raster;

import java.util.Arrays;
import java.util.Optional;
import lore.core.BadInputException;
import lore.core.storage.RasterFile;
import lore.gis.Gdal;
import lore.gis.geodesy.Crs;
import org.gdal.gdal.Band;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconstConstants;

/** An open raster. Not thread safe: open one for each thread. Bands count from 1. */
public final class Raster implements AutoCloseable {
    private final String name;
    private final Dataset dataset;
    private final Grid grid;

    private Raster(String name, Dataset dataset) {
        this.name = name;
        this.dataset = dataset;
        this.grid = readGrid();
    }

    /** Opens a path or an address such as /vsis3/bucket/key. */
    public static Raster open(String location) {
        return open(location, location);
    }

    public static Raster open(RasterFile file) {
        return open(file.location(), file.name());
    }

    private static Raster open(String location, String name) {
        Gdal.load();
        gdal.ErrorReset();
        Dataset dataset = gdal.Open(location);
        if (dataset == null) {
            throw unreadable(location, name);
        }
        try {
            return new Raster(name, dataset);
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

    /** When it does not, and its extent fits degrees, it is taken to be in WGS 84. */
    public boolean statesCrs() {
        return !dataset.GetProjectionRef().isEmpty();
    }

    /** Its values are class codes, which must not be blended. */
    public boolean isCategorical(int band) {
        return band(band).GetColorTable() != null
                || !band(band).GetCategoryNames().isEmpty();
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
        return unreadable(dataset.GetDescription(), name);
    }

    /** A remote raster may be readable on the next try, so that is not called bad input. */
    private static RuntimeException unreadable(String location, String name) {
        String problem = "The raster " + name + " could not be read: " + gdal.GetLastErrorMsg();
        boolean notARaster = problem.contains("not recognized as");
        return location.startsWith("/vsi") && !notARaster
                ? new IllegalStateException(problem)
                : new BadInputException(problem + " Replace the file, or move it away.");
    }

    private Grid readGrid() {
        if (bandCount() == 0) {
            throw new BadInputException("The raster " + name
                    + " holds several datasets. Save each as its own file, for example with gdal_translate -sds.");
        }
        double[] transform = dataset.GetGeoTransform();
        if (Arrays.equals(transform, new double[] {0, 1, 0, 0, 0, 1}) || gdal.InvGeoTransform(transform) == null) {
            throw new BadInputException("The raster " + name + " does not say where on Earth it lies."
                    + " Georeference it, or move it away.");
        }
        Crs crs = statesCrs() ? Crs.ofWkt(dataset.GetProjectionRef()) : Crs.wgs84();
        Grid read = Grid.of(crs, dataset.getRasterXSize(), dataset.getRasterYSize(), transform);
        if (!statesCrs() && !(fitsDegrees(read, 0, 0) && fitsDegrees(read, read.width(), read.height()))) {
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
