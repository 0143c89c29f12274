package lore.gis;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gdal.gdal.gdal;

/** Loads GDAL's native library, once. Its folder has to be on java.library.path. */
public final class Gdal {
    private static boolean loaded;

    private Gdal() {}

    /** Call before touching any org.gdal class. GDAL reports most faults by a null or a code, with GetLastErrorMsg. */
    public static synchronized void load() {
        if (loaded) {
            return;
        }
        try {
            System.loadLibrary("gdalalljni");
        } catch (UnsatisfiedLinkError e) {
            throw new IllegalStateException(
                    "GDAL's Java bindings could not be loaded. Start LORE with its launcher, which builds them.", e);
        }
        gdal.AllRegister();
        // Faults are reported in our own words, so GDAL keeps its own log only when asked to.
        gdal.SetConfigOption("CPL_LOG", gdal.GetConfigOption("CPL_LOG", "/dev/null"));
        // Blocks are read once, so GDAL's default cache of 5% of memory would only grow.
        gdal.SetCacheMax(64 << 20);
        // Without keys GDAL would ask a cloud's metadata service for some. This is no address that it can call.
        for (String option :
                List.of("CPL_AWS_EC2_API_ROOT_URL", "CPL_AZURE_VM_API_ROOT_URL", "CPL_GCE_CREDENTIALS_URL")) {
            gdal.SetConfigOption(option, "none://none");
        }
        gdal.SetConfigOption("CPL_GCE_SKIP", "YES");
        // A server that goes quiet is given up on.
        Map.of("GDAL_HTTP_CONNECTTIMEOUT", "10", "GDAL_HTTP_LOW_SPEED_LIMIT", "1", "GDAL_HTTP_LOW_SPEED_TIME", "60")
                .forEach((option, value) -> gdal.SetConfigOption(option, gdal.GetConfigOption(option, value)));
        loaded = true;
    }

    /** Why a file could not be written. On a full disk, GDAL names only the step that failed. */
    public static String writeFault(Path file) {
        String fault = gdal.GetLastErrorMsg();
        File folder = file.toAbsolutePath().resolveSibling("").toFile();
        boolean full = fault.contains("disk is full") || (folder.getTotalSpace() > 0 && folder.getUsableSpace() == 0);
        return full ? "No space left on device" : fault;
    }

    /** Sets one of GDAL's configuration options, such as AWS_S3_ENDPOINT, for the whole process. */
    public static void configure(String option, String value) {
        load();
        gdal.SetConfigOption(option, value);
    }
}
