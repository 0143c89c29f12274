package lore.gis.vector;

import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.gis.geodesy.Crs;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Brings geometries into WGS 84. */
public final class Reprojection {
    /** An edge that is straight on a projected map is curved in degrees, so it is cut into pieces this long. */
    private static final double LONGEST_EDGE_METRES = 2000;

    private Reprojection() {}

    public static List<Geometry> toWgs84(List<Geometry> geometries, Crs crs, Path file) {
        if (crs.isWgs84()) {
            return geometries;
        }
        List<Geometry> copies = geometries.stream()
                .map(shape -> crs.isGeographic() || shape.isEmpty() ? shape.copy() : densified(shape, crs))
                .toList();
        // A ring's first and last points may be one object, which must move only once.
        Set<Coordinate> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        copies.forEach(copy -> Collections.addAll(distinct, copy.getCoordinates()));
        Coordinate[] points = distinct.toArray(Coordinate[]::new);
        double[] x = Stream.of(points).mapToDouble(Coordinate::getX).toArray();
        double[] y = Stream.of(points).mapToDouble(Coordinate::getY).toArray();
        crs.toWgs84(x, y);
        for (int i = 0; i < points.length; i++) {
            if (Double.isNaN(x[i])) {
                throw new BadInputException(Text.format(
                        "%s has a point, %s %s, that its coordinate system cannot place on Earth. Check that system.",
                        file, Text.plain(points[i].x), Text.plain(points[i].y)));
            }
            points[i].setX(x[i]);
            points[i].setY(y[i]);
        }
        copies.forEach(Geometry::geometryChanged);
        return copies;
    }

    private static Geometry densified(Geometry shape, Crs crs) {
        Densifier densifier = new Densifier(shape.copy());
        densifier.setDistanceTolerance(LONGEST_EDGE_METRES / crs.metresPerUnit());
        densifier.setValidate(false);
        return densifier.getResultGeometry();
    }
}
