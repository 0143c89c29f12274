package lore.gis.raster;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.regex.Pattern;
import lore.core.BadInputException;
import lore.core.Text;
import org.gdal.gdal.Band;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;

/** Says why a raster cannot be used, and what to do. */
final class RasterFaults {

    /** A block is decoded whole, by each worker. */
    private static final long LARGEST_BLOCK_BYTES = 256 << 20;

    private static final Pattern CUT_SHORT = Pattern.compile(
            "(?is).*(TIFFRead|TIFFFill|VSIFRead|Read error|IReadBlock failed|(Failed to|Unable to|Cannot|Can't) read).*");

    private RasterFaults() {}

    /** From GDAL's last error. A remote raster may be readable on the next try, so that is not called bad input. */
    static RuntimeException unreadable(String location, String name) {
        String cause = gdal.GetLastErrorMsg().replace(location, name);
        if (cause.matches("(?s).*not recognized as .*file format.*")) {
            return new BadInputException(
                    "The raster " + name + " could not be read: it is empty, damaged, or in no format that LORE takes."
                            + " Save it as a GeoTIFF with gdal_translate, or move it away.");
        }
        boolean missing = location.startsWith("/vsicurl/") && cause.matches("(?s).*response code: 4\\d\\d.*");
        if (location.startsWith("/vsi") && !missing) {
            return new IllegalStateException("The raster " + name + " could not be read: " + cause);
        }
        return new BadInputException(
                CUT_SHORT.matcher(cause).matches()
                        ? cutShort(name, cause.lines().findFirst().orElse(""))
                        : "The raster " + name + " could not be read: " + cause
                                + (missing ? ". Check the address." : " Replace the file, or move it away."));
    }

    private static String cutShort(String name, String cause) {
        return "The raster " + name + " could not be read: it is cut short or damaged. Download or copy it again. ("
                + cause.strip() + ")";
    }

    /** Refuses what GDAL would read as zeros, or only by filling memory. */
    static void requireSound(Dataset dataset, String name) {
        Band first = dataset.GetRasterBand(1);
        long cellBytes = gdal.GetDataTypeSize(first.getDataType()) / 8;
        if (cellBytes * first.GetBlockXSize() * first.GetBlockYSize() > LARGEST_BLOCK_BYTES) {
            throw new BadInputException("The raster " + name
                    + " is stored in blocks of over 256 MB. Save it again with gdal_translate -co TILED=YES.");
        }
        String driver = dataset.GetDriver().getShortName();
        if (driver.equals("AAIGrid") || driver.equals("GSAG")) {
            requireEveryRow(dataset, name, driver.equals("AAIGrid"));
        }
        File file = new File(dataset.GetDescription());
        double needed =
                (double) cellBytes * dataset.getRasterXSize() * dataset.getRasterYSize() * dataset.getRasterCount();
        if (file.isFile() && file.length() < needed && isUncompressed(dataset, file)) {
            throw new BadInputException(
                    cutShort(name, Text.format("%,d bytes, for %,.0f of cells", file.length(), needed)));
        }
    }

    /** Asked for a row past the end of a text grid that is cut short, GDAL retries each row before it, without end. */
    private static void requireEveryRow(Dataset dataset, String name, boolean northFirst) {
        int height = dataset.getRasterYSize();
        ByteBuffer row = ByteBuffer.allocateDirect(Double.BYTES * dataset.getRasterXSize());
        for (int i = 0; i < height; i++) {
            if (dataset.GetRasterBand(1).ReadBlock_Direct(0, northFirst ? i : height - 1 - i, row) != 0) {
                throw new BadInputException(cutShort(name, Text.format("it ends after %,d of %,d rows", i, height)));
            }
        }
    }

    private static boolean isUncompressed(Dataset dataset, File file) {
        String driver = dataset.GetDriver().getShortName();
        if (!driver.equals("netCDF")) {
            return driver.equals("ENVI") && dataset.GetMetadataItem("file_compression", "ENVI") == null;
        }
        try (InputStream in = Files.newInputStream(file.toPath())) {
            return new String(in.readNBytes(3), StandardCharsets.US_ASCII).equals("CDF");
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + file, e);
        }
    }
}
