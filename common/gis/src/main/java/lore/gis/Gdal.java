package lore.gis;

import org.gdal.gdal.gdal;
import org.gdal.ogr.ogr;
import org.gdal.osr.osr;

/** Loads GDAL's native library, once. Its folder has to be on java.library.path. */
public final class Gdal {
    private static boolean loaded;

    private Gdal() {}

    /** Call before touching any org.gdal class. After it, GDAL reports faults by throwing RuntimeException. */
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
        ogr.UseExceptions();
        osr.UseExceptions();
        gdal.UseExceptions();
        gdal.PushErrorHandler("CPLQuietErrorHandler");
        // Blocks are read once, so GDAL's default cache of 5% of memory would only grow.
        gdal.SetCacheMax(64 << 20);
        loaded = true;
    }

    /** Sets one of GDAL's configuration options, such as AWS_S3_ENDPOINT, for the whole process. */
    public static void configure(String option, String value) {
        load();
        gdal.SetConfigOption(option, value);
    }
}
