package lore.core.storage;

/**
 * A raster that a run can read.
 *
 * @param name its path inside the raster folder, with forward slashes: "soil/hapludalfs.tif"
 * @param location what GDAL opens: a path, or an address such as /vsis3/bucket/key
 * @param digest changes when its content does
 */
public record RasterFile(String name, String location, String digest) {}
