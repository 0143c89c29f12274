package lore.gis.ranges;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * One valid outline between longitudes -180 and 180, made from polygons as they were drawn: crossing themselves,
 * overlapping, running over the antimeridian or round a pole.
 *
 * @param repaired some polygon was invalid
 */
public record RangeOutline(MultiPolygon geometry, boolean repaired) {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** Degrees. A longer edge is a jump over the antimeridian, unless it ends on it. */
    private static final double LONGEST_EDGE = 270;

    /** Points and lines among the pieces are left out. */
    public static RangeOutline of(List<Geometry> pieces) {
        List<Geometry> parts = new ArrayList<>();
        boolean repaired = false;
        for (Geometry piece : pieces) {
            MultiPolygon drawn = polygonsOf(piece);
            Envelope bounds = drawn.getEnvelopeInternal();
            if (bounds.getMinX() < -180
                    || bounds.getMaxX() > 180
                    || rings(drawn).anyMatch(RangeOutline::jumps)) {
                polygons(drawn).forEach(polygon -> parts.add(cutAtAntimeridian(polygon)));
            } else if (drawn.isValid()) {
                parts.add(drawn);
            } else {
                parts.add(GeometryFixer.fix(drawn));
                repaired = true;
            }
        }
        return new RangeOutline(polygonsOf(parts.size() == 1 ? parts.get(0) : union(parts)), repaired);
    }

    static Stream<Polygon> polygons(MultiPolygon outline) {
        return IntStream.range(0, outline.getNumGeometries()).mapToObj(i -> (Polygon) outline.getGeometryN(i));
    }

    private static Stream<LinearRing> rings(MultiPolygon outline) {
        return polygons(outline)
                .flatMap(polygon -> Stream.concat(Stream.of(polygon.getExteriorRing()), holes(polygon)));
    }

    static Stream<LinearRing> holes(Polygon polygon) {
        return IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN);
    }

    private static MultiPolygon polygonsOf(Geometry geometry) {
        List<?> polygons = PolygonExtracter.getPolygons(geometry);
        return FACTORY.createMultiPolygon(polygons.stream()
                .map(Polygon.class::cast)
                .filter(polygon -> !polygon.isEmpty())
                .toArray(Polygon[]::new));
    }

    private static boolean jumps(LinearRing ring) {
        Coordinate[] points = ring.getCoordinates();
        return IntStream.range(1, points.length).anyMatch(i -> {
            double from = points[i - 1].x;
            double to = points[i].x;
            boolean opposite = from * to < 0 && Math.max(Math.abs(from), Math.abs(to)) < 179.9999999;
            return opposite && Math.abs(to - from) > LONGEST_EDGE;
        });
    }

    private static Geometry cutAtAntimeridian(Polygon polygon) {
        Geometry holes = union(holes(polygon).map(RangeOutline::enclosedBy).toList());
        return OverlayNGRobust.overlay(enclosedBy(polygon.getExteriorRing()), holes, OverlayNG.DIFFERENCE);
    }

    private static Geometry enclosedBy(LinearRing ring) {
        Geometry flat = GeometryFixer.fix(FACTORY.createPolygon(jumps(ring) ? unrolled(ring) : ring.getCoordinates()));
        List<Geometry> parts = new ArrayList<>();
        for (int turn = -720; turn <= 720; turn += 360) {
            Geometry window = FACTORY.toGeometry(new Envelope(turn - 180, turn + 180, -90, 90));
            Geometry part = polygonsOf(OverlayNGRobust.overlay(flat, window, OverlayNG.INTERSECTION));
            parts.add(GeometryFixer.fix(
                    AffineTransformation.translationInstance(-turn, 0).transform(part)));
        }
        return union(parts);
    }

    /** With longitudes running on past 180. A ring that goes right round is closed through the nearer pole. */
    private static Coordinate[] unrolled(LinearRing ring) {
        List<Coordinate> points = new ArrayList<>();
        double last = ring.getCoordinateN(0).x;
        for (Coordinate point : ring.getCoordinates()) {
            last = point.x + 360 * Math.rint((last - point.x) / 360);
            points.add(new Coordinate(last, point.y));
        }
        Coordinate first = points.get(0);
        if (Math.abs(last - first.x) > 180) {
            double pole = Math.copySign(90, ring.getEnvelopeInternal().centre().y);
            Collections.addAll(points, new Coordinate(last, pole), new Coordinate(first.x, pole), first);
        }
        return points.toArray(Coordinate[]::new);
    }

    private static Geometry union(List<Geometry> parts) {
        List<Geometry> solid = parts.stream().filter(part -> !part.isEmpty()).toList();
        return solid.isEmpty() ? FACTORY.createMultiPolygon() : OverlayNGRobust.union(solid);
    }
}
