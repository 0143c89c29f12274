package lore.gis.raster;

import java.util.List;
import java.util.Objects;
import java.util.Vector;
import lore.core.BadInputException;
import lore.core.storage.SideFiles;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconstConstants;
import org.jspecify.annotations.Nullable;

/**
 * Opens rasters only in formats that hold their own data. GDAL goes by content and not by name, and a VRT, a WMS
 * description and their like would read whatever files and addresses they name.
 */
@SuppressWarnings("JdkObsolete") // GDAL's bindings take a Vector
final class RasterDrivers {

    private static final List<String> ALLOWED = List.of(
            "GTiff",
            "HFA",
            "EHdr",
            "ENVI",
            "AAIGrid",
            "RRASTER",
            "GSAG",
            "GSBG",
            "GS7BG",
            "netCDF",
            "JP2OpenJPEG",
            "RST",
            "SAGA");

    private RasterDrivers() {}

    /**
     * Null if GDAL cannot open it.
     *
     * @param uploaded it came from a stranger. A file of the user's own that is named .vrt may be a VRT.
     */
    static @Nullable Dataset open(String location, String name, boolean uploaded) {
        boolean onTheWeb = location.startsWith("/vsicurl/");
        Vector<String> drivers = new Vector<>(ALLOWED);
        if (!uploaded && !onTheWeb && SideFiles.extension(location).equals("vrt")) {
            drivers.add("VRT");
        }
        if (uploaded && !onTheWeb) {
            requireHarmlessSides(location, name);
        }
        // With no list of its neighbours, GDAL asks a web server for a dozen side files that are hardly ever there.
        Vector<String> neighbours = onTheWeb ? new Vector<>(List.of(fileName(location))) : null;
        gdal.ErrorReset();
        Dataset dataset = gdal.OpenEx(
                location,
                gdalconstConstants.OF_RASTER | gdalconstConstants.OF_VERBOSE_ERROR,
                drivers,
                null,
                neighbours);
        if (dataset != null
                && (uploaded || onTheWeb)
                && dataset.GetMetadataItem("OVERVIEW_FILE", "OVERVIEWS") != null) {
            dataset.delete();
            throw new BadInputException(
                    "The raster " + name + " names another file for its overviews. Save it again with gdal_translate.");
        }
        return dataset;
    }

    /** GDAL opens a raster's mask and overview files with any driver, so they have to pass by themselves first. */
    private static void requireHarmlessSides(String location, String name) {
        String file = fileName(location);
        String folder = location.substring(0, location.length() - file.length());
        List<?> neighbours = Objects.requireNonNullElse(gdal.ReadDir(folder), List.of());
        for (String side : neighbours.stream().map(String::valueOf).toList()) {
            if (side.equalsIgnoreCase(file + ".msk") || side.equalsIgnoreCase(file + ".ovr")) {
                Dataset opened = open(folder + side, side, true);
                if (opened == null) {
                    throw new BadInputException("The file " + side + ", beside the raster " + name
                            + ", is in no format that LORE takes. Move it away.");
                }
                opened.delete();
            }
        }
    }

    private static String fileName(String location) {
        return location.substring(location.lastIndexOf('/') + 1);
    }
}
