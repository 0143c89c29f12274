package lore.core.storage;

import java.util.List;

/** Where a run's rasters are: a folder, or an object store. */
public interface RasterLibrary {
    RasterLibrary NONE = List::of;

    /** Sorted by name. */
    List<RasterFile> rasters();
}
