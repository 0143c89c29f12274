package lore.gis;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Vector;
import org.gdal.gdal.Dataset;
import org.gdal.gdal.gdal;
import org.gdal.gdalconst.gdalconstConstants;
import org.jspecify.annotations.Nullable;

/** GDAL as a server uses it: on files that strangers sent, and on one object store. */
public final class ServerGdal {
    /** Formats that hold their own data. A VRT, a WMS description and their like name other files and addresses. */
    private static final List<String> RASTER_DRIVERS = List.of(
            "GTiff", "HFA", "EHdr", "ENVI", "AAIGrid", "RRASTER", "GSAG", "GSBG", "GS7BG", "netCDF", "JP2OpenJPEG");

    private static volatile boolean confined;

    private ServerGdal() {}

    /** For the whole process. */
    public static void configure(URI endpoint, String region, String accessKey, String secretKey) {
        confined = true;
        Map.of(
                        "AWS_S3_ENDPOINT",
                        endpoint.getRawAuthority(),
                        "AWS_HTTPS",
                        endpoint.getScheme().equals("https") ? "YES" : "NO",
                        "AWS_VIRTUAL_HOSTING",
                        "FALSE",
                        "AWS_REGION",
                        region,
                        "AWS_ACCESS_KEY_ID",
                        accessKey,
                        "AWS_SECRET_ACCESS_KEY",
                        secretKey,
                        // Otherwise GDAL remembers that an object could not be reached, even after the store is back.
                        "CPL_VSIL_CURL_NON_CACHED",
                        "/vsis3/",
                        "GDAL_HTTP_CONNECTTIMEOUT",
                        "10",
                        "GDAL_HTTP_LOW_SPEED_LIMIT",
                        "1",
                        "GDAL_HTTP_LOW_SPEED_TIME",
                        "60")
                .forEach(Gdal::configure);
    }

    /** As GDAL's own Open, but on a server only in the formats that are safe there. */
    @SuppressWarnings("JdkObsolete") // GDAL's bindings take a Vector
    public static @Nullable Dataset openRaster(String location) {
        return confined
                ? gdal.OpenEx(
                        location,
                        gdalconstConstants.OF_RASTER | gdalconstConstants.OF_VERBOSE_ERROR,
                        new Vector<>(RASTER_DRIVERS))
                : gdal.Open(location);
    }
}
