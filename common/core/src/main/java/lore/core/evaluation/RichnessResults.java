package lore.core.evaluation;

import java.util.List;
import lore.core.storage.Artifact;

/** The richness maps to draw. */
public record RichnessResults(int format, List<RasterMap> maps) {

    public static final int FORMAT = 1;
    public static final Artifact FILE = new Artifact("richness/richness.json");

    /** A named band for each weighting. */
    public static final Artifact RASTER = new Artifact("richness/richness.tif");
}
