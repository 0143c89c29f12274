package lore.viz.drawing;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;

/**
 * Turns shapes in degrees into paths on a map. What lies beyond a window a little larger than the map is pressed onto
 * that window's edge: areas keep their insides, and the far side of the globe, where the projection tears, is never met.
 */
final class Tracer {
    /** Degrees. An edge is straight in longitude and latitude, so a longer one is drawn as a curve. */
    private static final double LONGEST_STEP = 0.5;

    private final MapPanel map;
    private final Envelope window;
    private final int[] turns;
    private final double finest;

    /** Points nearer to the last one than {@code finest}, on the canvas, are left out. */
    Tracer(MapPanel map, Envelope window, boolean wholeWorld, double finest) {
        this.map = map;
        this.window = window;
        this.turns = wholeWorld || window.getWidth() == 360 ? new int[] {0} : new int[] {-360, 0, 360};
        this.finest = finest;
    }

    Path2D area(Geometry shape) {
        return trace(shape, true);
    }

    Path2D line(Geometry shape) {
        return trace(shape, false);
    }

    private Path2D trace(Geometry shape, boolean withSeams) {
        Path2D path = new Path2D.Float(Path2D.WIND_EVEN_ODD);
        shape.apply((GeometryComponentFilter) part -> {
            if (part instanceof LineString line) {
                for (int turn : turns) {
                    Envelope bounds = line.getEnvelopeInternal();
                    bounds.translate(turn, 0);
                    if (bounds.intersects(window)) {
                        follow(path, line.getCoordinateSequence(), turn, withSeams);
                    }
                }
            }
        });
        return path;
    }

    private void follow(Path2D path, CoordinateSequence points, int turn, boolean withSeams) {
        Point2D last = place(points.getX(0) + turn, points.getY(0));
        path.moveTo(last.getX(), last.getY());
        for (int i = 1; i < points.size(); i++) {
            double x = points.getX(i - 1);
            double y = points.getY(i - 1);
            double east = points.getX(i) - x;
            double north = points.getY(i) - y;
            boolean seam = (Math.abs(x) > 179.999 && Math.abs(east) < 0.001) || (Math.abs(y) > 89.99 && north == 0);
            if (seam && !withSeams) {
                last = place(x + east + turn, y + north);
                path.moveTo(last.getX(), last.getY());
                continue;
            }
            int steps = 1 + (int) (Math.max(Math.abs(east), Math.abs(north)) / LONGEST_STEP);
            for (int step = 1; step <= steps; step++) {
                Point2D next = place(x + turn + east * step / steps, y + north * step / steps);
                if (next.distanceSq(last) > finest * finest) {
                    path.lineTo(next.getX(), next.getY());
                    last = next;
                }
            }
        }
    }

    private Point2D place(double longitude, double latitude) {
        return map.at(
                Math.max(window.getMinY(), Math.min(window.getMaxY(), latitude)),
                Math.max(window.getMinX(), Math.min(window.getMaxX(), longitude)));
    }
}
