package lore.geo.screening;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.gis.basemap.Basemap;
import lore.gis.geodesy.Geodesy;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Places that records are put at when their true place is not known. */
final class Landmarks {
    private static final double LEAST_METRES_IN_A_DEGREE = 110_000;

    private static final class Shipped {
        static final Landmarks CAPITALS = new Landmarks(listed("capital"));
        static final Landmarks CENTROIDS = allCentres();
    }

    /** Latitude and longitude, from south to north. */
    private final double[][] places;

    private final double[] latitudes;

    private Landmarks(Stream<double[]> points) {
        places = points.sorted(Comparator.comparingDouble(place -> place[0])).toArray(double[][]::new);
        latitudes = Stream.of(places).mapToDouble(place -> place[0]).toArray();
    }

    static Landmarks capitals() {
        return Shipped.CAPITALS;
    }

    static Landmarks centroids() {
        return Shipped.CENTROIDS;
    }

    /** Sources differ on where a country's centre is, so each has a geocoder's, its outline's and its mainland's. */
    private static Landmarks allCentres() {
        Stream<Point> drawn = Basemap.world().countries().stream()
                .map(Basemap.Country::outline)
                .filter(outline -> !outline.isEmpty())
                .flatMap(outline -> Stream.of(outline, mainland(outline)))
                .map(Geometry::getCentroid);
        return new Landmarks(Stream.concat(
                listed("centre"), drawn.map(point -> new double[] {point.getY(), point.getX()})));
    }

    /** The office at Universitetsparken 15, and the point in Copenhagen that CoordinateCleaner uses for it. */
    static Landmarks gbif() {
        return new Landmarks(Stream.of(new double[] {55.702, 12.559}, new double[] {55.67, 12.58}));
    }

    boolean anyWithin(double latitude, double longitude, double metres) {
        double degrees = metres / LEAST_METRES_IN_A_DEGREE;
        int found = Arrays.binarySearch(latitudes, latitude - degrees - 1e-9);
        for (int i = found < 0 ? -found - 1 : found; i < places.length && latitudes[i] <= latitude + degrees; i++) {
            double apart = Math.abs(longitude - places[i][1]);
            // No landmark is so near a pole that a degree east is under a twentieth of one north.
            boolean close = Math.min(apart, 360 - apart) <= 20 * degrees;
            if (close && Geodesy.distance(latitude, longitude, places[i][0], places[i][1]) <= metres) {
                return true;
            }
        }
        return false;
    }

    private static Geometry mainland(Geometry outline) {
        return IntStream.range(0, outline.getNumGeometries())
                .mapToObj(outline::getGeometryN)
                .map(piece -> Map.entry(piece, piece.getArea()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static Stream<double[]> listed(String kind) {
        try (InputStream in = requireNonNull(Landmarks.class.getResourceAsStream("landmarks.csv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(kind + ","))
                    .map(line -> Stream.of(line.split(",", -1))
                            .skip(2)
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
