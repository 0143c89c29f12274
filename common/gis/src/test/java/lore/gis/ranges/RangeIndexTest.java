package lore.gis.ranges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import lore.gis.geodesy.Geodesy;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class RangeIndexTest {
    static Geometry wkt(String text) {
        try {
            return new WKTReader().read(text);
        } catch (ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static RangeIndex range(String text) {
        return new RangeIndex(RangeOutline.of(List.of(wkt(text))).geometry());
    }

    private static double share(RangeIndex range, double latitude, double longitude, double radius) {
        return range.share(latitude, longitude, radius, range.signedDistance(latitude, longitude));
    }

    @Test
    void distancesAreTrueOnTheGroundInEveryDirection() {
        RangeIndex range = range("POLYGON((0 40, 10 40, 10 50, 0 50, 0 40))");

        // At 45 degrees one degree of longitude is 78,846.8 m; latitude 39 to 40 is 111,025 m.
        assertThat(range.signedDistance(45, 10.1)).isCloseTo(7884.68, within(0.1));
        assertThat(range.signedDistance(45, 9.9)).isCloseTo(-7884.68, within(0.1));
        assertThat(range.signedDistance(39, 5)).isCloseTo(111_025, within(1.0));
    }

    @Test
    void aStraightBorderCutsOffACircularSegment() {
        RangeIndex range = range("POLYGON((0 -5, 5 -5, 5 5, 0 5, 0 -5))");
        double radius = 2 * 11_131.949; // the centres below are half a radius from the border
        double segment = (Math.acos(0.5) - 0.5 * Math.sqrt(0.75)) / Math.PI;

        assertThat(share(range, 0, -0.1, radius)).isCloseTo(segment, within(1e-5));
        assertThat(share(range, 0, 0.1, radius)).isCloseTo(1 - segment, within(1e-5));
        assertThat(share(range, 0, 0, radius)).isCloseTo(0.5, within(1e-5));
        assertThat(share(range, -5, 0, 1000)).isCloseTo(0.25, within(1e-4));
    }

    @Test
    void aRangeWhollyInsideTheDiscIsFound() {
        RangeIndex island = range("POLYGON((0.1 0, 0.11 0, 0.11 0.01, 0.1 0.01, 0.1 0))");

        assertThat(share(island, 0, 0, 50_000))
                .isCloseTo(1113.195 * 1105.743 / (Math.PI * 50_000 * 50_000), withinPercentage(0.01));
    }

    @Test
    void aDiscReachesOverTheAntimeridian() {
        RangeIndex range = range("POLYGON((-180 -5, -170 -5, -170 5, -180 5, -180 -5))");

        assertThat(range.signedDistance(0, 179.99)).isCloseTo(1113.195, within(0.01));
        assertThat(range.contains(0, 180)).isTrue();
        assertThat(range.signedDistance(0, 0)).isGreaterThan(18e6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POLYGON((179 -5, -179 -5, -179 5, 179 5, 179 -5))",
                "POLYGON((179 -5, 181 -5, 181 5, 179 5, 179 -5))",
                "MULTIPOLYGON(((179 -5, 180 -5, 180 5, 179 5, 179 -5)), ((-180 -5, -179 -5, -179 5, -180 5, -180 -5)))"
            })
    void theAntimeridianIsNoBorderHoweverTheRangeWasDrawn(String drawn) {
        RangeIndex range = range(drawn);

        assertThat(range.signedDistance(0, 179.9)).isCloseTo(-0.9 * 111_319.49, within(0.5));
        assertThat(share(range, 0, -179.9, 50_000)).isEqualTo(1);
        assertThat(range.contains(0, 0)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POLYGON((-180 89, 180 89, 180 90, -180 90, -180 89))",
                "POLYGON((-170 89, -60 89, 60 89, 170 89, -170 89))"
            })
    void aPolarCapHasOnlyItsRim(String drawn) {
        RangeIndex cap = range(drawn);

        assertThat(cap.signedDistance(90, 0)).isCloseTo(-111_693.9, within(1.0));
        assertThat(share(cap, 90, 0, 2 * 111_693.9)).isCloseTo(0.25, within(1e-4));
    }

    @Test
    void aBowTieKeepsBothHalves() {
        RangeOutline outline = RangeOutline.of(List.of(wkt("POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))")));

        assertThat(outline.repaired()).isTrue();
        assertThat(outline.geometry().getArea()).isCloseTo(2, within(1e-12));
    }

    @Test
    void theGlobeHasItsPublishedArea() {
        assertThat(Geodesy.area(wkt("POLYGON((-180 -90, 180 -90, 180 90, -180 90, -180 -90))")) / 1e6)
                .isCloseTo(510_065_621.7, within(0.1));
    }

    @Test
    void sharesAgreeWithBruteForceOnTheEllipsoid() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            double latitude = random.nextDouble(-88, 88);
            double longitude = trial % 2 == 0 ? 179.8 : random.nextDouble(-180, 180);
            Coordinate[] star = new Coordinate[10];
            Arrays.setAll(
                    star,
                    i -> new Coordinate(longitude + random.nextDouble(-1, 1), latitude + random.nextDouble(-1, 1)));
            star[9] = star[0];
            Geometry outline = RangeOutline.of(List.of(new GeometryFactory().createPolygon(star)))
                    .geometry();
            double radius = random.nextDouble(5e3, 128e3);

            // A sunflower spiral spreads points evenly over the disc.
            int points = 4000;
            int inside = 0;
            for (int i = 0; i < points; i++) {
                GeodesicData at = Geodesic.WGS84.Direct(
                        latitude, longitude, i * 137.50776405, radius * Math.sqrt((i + 0.5) / points));
                inside +=
                        outline.intersects(outline.getFactory().createPoint(new Coordinate(at.lon2, at.lat2))) ? 1 : 0;
            }

            assertThat(share(new RangeIndex(outline), latitude, longitude, radius))
                    .as("trial %d", trial)
                    .isCloseTo((double) inside / points, within(0.01));
        }
    }
}
