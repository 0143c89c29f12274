package lore.gis.basemap;

import java.util.List;
import java.util.Optional;
import lore.core.stage.Citation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The world's countries and large lakes from Natural Earth, and the lines between US states. It ships with LORE, so
 * maps and coordinate checks work offline. Shapes are in WGS 84, cut at the antimeridian, and drawn for 1:10 million: a
 * coast can be a few kilometres off. Lakes lie within their countries. Rounding has left some polygons invalid, so
 * repair one before an overlay. Thread safe.
 */
public final class Basemap {
    public static final Citation CITATION = new Citation(
            "Natural Earth. Free vector and raster map data. https://www.naturalearthdata.com", "Public domain");

    /**
     * A country or territory.
     *
     * @param code ISO 3166-1 alpha-2; several areas may share one, and a few disputed ones have none
     */
    public record Country(String code, String name, Geometry outline) {}

    private record Piece(Country country, IndexedPointInAreaLocator locator) {}

    private static final class Shipped {
        static final Basemap WORLD = BasemapFile.read();
    }

    private final List<Country> countries;
    private final List<Geometry> lakes;
    private final List<Geometry> stateLines;
    private final STRtree pieces = new STRtree();

    Basemap(List<Country> countries, List<Geometry> lakes, List<Geometry> stateLines) {
        this.countries = countries;
        this.lakes = lakes;
        this.stateLines = stateLines;
        for (Country country : countries) {
            for (int i = 0; i < country.outline().getNumGeometries(); i++) {
                Geometry piece = country.outline().getGeometryN(i);
                pieces.insert(piece.getEnvelopeInternal(), new Piece(country, new IndexedPointInAreaLocator(piece)));
            }
        }
        pieces.build();
    }

    /** Read when first asked for. */
    public static Basemap world() {
        return Shipped.WORLD;
    }

    public List<Country> countries() {
        return countries;
    }

    public List<Geometry> lakes() {
        return lakes;
    }

    public List<Geometry> stateLines() {
        return stateLines;
    }

    /** Empty at sea. */
    public Optional<Country> countryAt(double latitude, double longitude) {
        Coordinate point = new Coordinate(longitude, latitude);
        for (Object found : pieces.query(new Envelope(point))) {
            Piece piece = (Piece) found;
            if (piece.locator().locate(point) != Location.EXTERIOR) {
                return Optional.of(piece.country());
            }
        }
        return Optional.empty();
    }
}
