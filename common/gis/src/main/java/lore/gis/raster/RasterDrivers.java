package lore.gis.raster;

import java.util.List;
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
        if (location.startsWith("/vsicurl/")) {
            // With no list of its neighbours, GDAL asks a web server for a dozen side files that are hardly ever there.
            Vector<String> neighbours = new Vector<>(List.of(location.substring(location.lastIndexOf('/') + 1)));
            return namingNoOverviews(openWith(location, ALLOWED, neighbours), name);
        }
        if (uploaded) {
            return openUpload(location, name, ALLOWED);
        }
        Vector<String> drivers = new Vector<>(ALLOWED);
        if (SideFiles.extension(location).equals("vrt")) {
            drivers.add("VRT");
        }
        return openWith(location, drivers, null);
    }

    static @Nullable Dataset openUpload(String location, String name, List<String> drivers) {
        return namingNoOverviews(openWith(location, UploadedRasters.safeDrivers(location, name, drivers), null), name);
    }

    private static @Nullable Dataset openWith(
            String location, List<String> drivers, @Nullable Vector<String> neighbours) {
        gdal.ErrorReset();
        return gdal.OpenEx(
                location,
                gdalconstConstants.OF_RASTER | gdalconstConstants.OF_VERBOSE_ERROR,
                new Vector<>(drivers),
                null,
                neighbours);
    }

    private static @Nullable Dataset namingNoOverviews(@Nullable Dataset dataset, String name) {
        if (dataset != null && dataset.GetMetadataItem("OVERVIEW_FILE", "OVERVIEWS") != null) {
            dataset.delete();
            throw new BadInputException(
                    "The raster " + name + " names another file for its overviews. Save it again with gdal_translate.");
        }
        return dataset;
    }
}
