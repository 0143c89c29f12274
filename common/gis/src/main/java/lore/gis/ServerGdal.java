package lore.gis;

import java.net.URI;
import java.util.Map;

/** GDAL as a server uses it: on files that strangers sent, and on one object store. */
public final class ServerGdal {
    /** Whatever lies under a folder whose name starts with this came from a stranger, in any process. */
    public static final String UPLOADS = "lore-uploads";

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
                        "/vsis3/")
                .forEach(Gdal::configure);
    }

    /** Whether the file is a stranger's, which may name no other file or address. In a service, every file is. */
    public static boolean isUpload(String location) {
        return confined || ("/" + location).contains("/" + UPLOADS);
    }
}
