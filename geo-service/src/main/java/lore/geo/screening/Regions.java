package lore.geo.screening;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.input.CellText;
import lore.core.table.Table;
import lore.gis.basemap.Basemap;
import lore.gis.ranges.RangeIndex;
import lore.gis.vector.VectorFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;

/** Areas with codes, such as countries or TDWG units. Thread safe. */
final class Regions {
    private static final double LEAST_METRES_IN_A_DEGREE = 110_000;

    /** One polygon. Distances are needed for few, so each is made ready for them only when asked. */
    private static final class Piece {
        final String code;
        final Polygon outline;
        final IndexedPointInAreaLocator locator;
        private @Nullable RangeIndex border;

        Piece(String code, Polygon outline) {
            this.code = code;
            this.outline = outline;
            this.locator = new IndexedPointInAreaLocator(outline);
        }

        synchronized RangeIndex border() {
            if (border == null) {
                border = new RangeIndex(outline.getFactory().createMultiPolygon(new Polygon[] {outline}));
            }
            return border;
        }
    }

    private static final class Shipped {
        static final Regions COUNTRIES = new Regions(
                Basemap.world().countries().stream().map(Basemap.Country::code).toList(),
                Basemap.world().countries().stream()
                        .map(Basemap.Country::outline)
                        .toList());
    }

    private final STRtree pieces = new STRtree();
    private final Set<String> codes;

    private Regions(List<String> codes, List<Geometry> outlines) {
        this.codes = Set.copyOf(codes);
        for (int i = 0; i < codes.size(); i++) {
            for (Object polygon : PolygonExtracter.getPolygons(outlines.get(i))) {
                Polygon outline = (Polygon) polygon;
                pieces.insert(outline.getEnvelopeInternal(), new Piece(codes.get(i), outline));
            }
        }
        pieces.build();
    }

    static Regions shippedCountries() {
        return Shipped.COUNTRIES;
    }

    /** Natural Earth gives France and Norway the code -99, so the first column that names a country is taken. */
    static Regions countries(Path file) {
        return read(
                file,
                "isoa2eh isoa2 iso2 iso3166 countrycode isocode isoa3 iso3 gid0 admin name country iso",
                Countries::codeOf);
    }

    static Regions tdwgUnits(Path file) {
        return read(file, "level4cod tdwglevel4", code -> code.strip().toUpperCase(Locale.ROOT));
    }

    private static Regions read(Path file, String keys, UnaryOperator<String> codeOf) {
        try (VectorFile vector = VectorFile.open(file)) {
            VectorFile.Features features = vector.features();
            Table table = features.attributes();
            List<String> columns = Stream.of(keys.split(" ", -1))
                    .flatMap(key -> table.names().stream()
                            .filter(name -> CellText.key(name).equals(key)))
                    .toList();
            if (columns.isEmpty()) {
                throw new BadInputException(
                        file + " has no column of codes: ISO_A2 for countries, Level4_cod for TDWG units.");
            }
            List<String> codes = IntStream.range(0, table.size())
                    .mapToObj(row -> columns.stream()
                            .map(column -> codeOf.apply(table.text(column).text(row)))
                            .filter(code -> !code.isEmpty())
                            .findFirst()
                            .orElse(""))
                    .toList();
            return new Regions(codes, features.geometries());
        }
    }

    boolean has(String code) {
        return codes.contains(code);
    }

    /** The code of the area that holds the point, which may be empty text for a disputed one. */
    Optional<String> at(double latitude, double longitude) {
        Coordinate point = new Coordinate(longitude, latitude);
        for (Object found : pieces.query(new Envelope(point))) {
            if (((Piece) found).locator.locate(point) != Location.EXTERIOR) {
                return Optional.of(((Piece) found).code);
            }
        }
        return Optional.empty();
    }

    /** The code of the nearest wanted area, if it is within so many metres. */
    Optional<String> nearest(double latitude, double longitude, double metres, Predicate<String> wanted) {
        double north = metres / LEAST_METRES_IN_A_DEGREE;
        double east = Math.min(
                360, north / Math.max(1e-6, Math.cos(Math.toRadians(Math.min(90, Math.abs(latitude) + north)))));
        Optional<String> nearest = Optional.empty();
        double least = metres;
        for (int turn = -360; turn <= 360; turn += 360) {
            Envelope around =
                    new Envelope(longitude + turn - east, longitude + turn + east, latitude - north, latitude + north);
            for (Object found : pieces.query(around)) {
                Piece piece = (Piece) found;
                double distance =
                        wanted.test(piece.code) ? piece.border().signedDistance(latitude, longitude) : Double.NaN;
                if (distance <= least) {
                    least = distance;
                    nearest = Optional.of(piece.code);
                }
            }
        }
        return nearest;
    }
}
