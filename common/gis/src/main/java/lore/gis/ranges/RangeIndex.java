package lore.gis.ranges;

import java.util.BitSet;
import java.util.List;
import lore.gis.geodesy.Geodesy;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;

/**
 * Answers how far a point is from a range, and how much of a disc lies in it, without drawing the disc. A disc meets
 * the range exactly when the signed distance is at most its radius. Degrees and metres, on WGS 84. Thread safe.
 */
public final class RangeIndex {
    private static final double HALF_THE_GLOBE = Math.PI * Geodesy.MEAN_RADIUS;
    private static final double ON_THE_LINE = 1e-7;

    private final IndexedPointInAreaLocator locator;
    private final Border border;

    /** Edges that only mark where the map was cut, at the antimeridian or a pole. */
    private final BitSet seams = new BitSet();

    /** The outline must be valid, as {@link RangeOutline} makes it. */
    public RangeIndex(Geometry outline) {
        MultiPolygon polygons = outline instanceof MultiPolygon many
                ? many
                : RangeOutline.of(List.of(outline)).geometry();
        locator = new IndexedPointInAreaLocator(polygons);
        border = new Border(polygons);
        for (int segment = 0; segment + 1 < border.vertexCount(); segment++) {
            double longitude = (border.longitude(segment) + border.longitude(segment + 1)) / 2;
            double latitude = (border.latitude(segment) + border.latitude(segment + 1)) / 2;
            boolean goesOn = Math.abs(longitude) > 180 - ON_THE_LINE
                    && covers(latitude, -Math.copySign(180 - ON_THE_LINE, longitude));
            seams.set(segment, goesOn || Math.abs(latitude) > 90 - ON_THE_LINE);
        }
    }

    /** A point on the border is inside. */
    public boolean contains(double latitude, double longitude) {
        return covers(latitude, longitude) || (Math.abs(longitude) == 180 && covers(latitude, -longitude));
    }

    private boolean covers(double latitude, double longitude) {
        return locator.locate(new Coordinate(longitude, latitude)) != Location.EXTERIOR;
    }

    /** The geodesic distance to the nearest border: positive outside the range, negative inside. */
    public double signedDistance(double latitude, double longitude) {
        double[] point = Geodesy.cartesian(latitude, longitude);
        int segment = border.nearest(point, seams);
        double distance = HALF_THE_GLOBE;
        if (segment >= 0) {
            double along = border.along(segment, point);
            distance = Geodesy.distance(
                    latitude,
                    longitude,
                    (1 - along) * border.latitude(segment) + along * border.latitude(segment + 1),
                    (1 - along) * border.longitude(segment) + along * border.longitude(segment + 1));
        }
        return contains(latitude, longitude) ? -distance : distance;
    }

    /** The share, 0 to 1, of the disc's area that is in the range, given its centre's {@link #signedDistance}. */
    public double share(double latitude, double longitude, double radius, double signedDistance) {
        if (Math.abs(signedDistance) >= radius) {
            return signedDistance <= 0 ? 1 : 0;
        }
        Disc disc = new Disc(latitude, longitude, radius);
        border.near(disc.centre(), disc.reach(), segment -> disc.cut(border, segment));
        return disc.shareLeftOfCuts(signedDistance <= 0);
    }
}
