package lore.gis.basemap;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * A first-level division of a country, from Natural Earth. Its outline is simplified to about 2 km, and may need repair
 * before an overlay.
 *
 * @param country ISO 3166-1 alpha-2
 * @param code ISO 3166-2, such as US-PA; empty where it is not known
 * @param names its usual name first; a later one may be that of a larger region that it is part of
 */
public record State(String country, String code, List<String> names, Geometry outline) {
    private static final class Shipped {
        static final List<State> ALL = BasemapFile.readStates();
    }

    /** Read when first asked for. */
    public static List<State> all() {
        return Shipped.ALL;
    }
}
