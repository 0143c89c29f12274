package lore.viz.drawing;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import lore.core.space.Longitudes;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Sites;

/** The part of the world that a map shows, and its projection: one about the data, or the world's if they are far flung. */
public final class MapView {
    /** Radians. Beyond this from its centre, an azimuthal map bends shapes too much. */
    private static final double FARTHEST = Math.toRadians(70);

    private static final double LEAST_SIDE = Math.toRadians(0.05);
    private static final double FLATTEST = 0.5;
    private static final double TALLEST = 1.0;

    final Projection projection;
    final Rectangle2D bounds;

    private MapView(Projection projection, Rectangle2D bounds) {
        this.projection = projection;
        this.bounds = bounds;
    }

    public static MapView world() {
        return new MapView(new Projection.EqualEarth(), new Rectangle2D.Double(-2.74, -1.35, 5.48, 2.7));
    }

    /**
     * Frames points; those with a NaN are passed over.
     *
     * @param clip the share of points that may be cut off on each side
     * @param margin degrees of arc to add on each side
     */
    public static MapView around(double[] latitudes, double[] longitudes, double clip, double margin) {
        int[] rows = Rows.where(latitudes.length, row -> !Double.isNaN(latitudes[row] + longitudes[row]));
        if (rows.length == 0) {
            return world();
        }
        double[] north = Rows.select(latitudes, rows);
        double[] east = Rows.select(longitudes, rows);
        Projection first = new Projection.AzimuthalEquidistant(
                Quantiles.median(north), Quantiles.median(Longitudes.unwrapped(east)));
        Sites places = Sites.of(north, east);
        Rectangle2D rough = extent(first, north, east, places, clip);
        // The median lies where people collected most. The middle of the frame keeps north up, and bends the edges
        // least.
        Point2D middle = first.invert(rough.getCenterX(), rough.getCenterY());
        Projection projection = new Projection.AzimuthalEquidistant(
                Math.rint(middle.getY()), Math.rint(Math.IEEEremainder(middle.getX(), 360)));
        Rectangle2D extent = extent(projection, north, east, places, clip);
        double width = Math.max(LEAST_SIDE, 1.03 * extent.getWidth() + 2 * Math.toRadians(margin));
        double height = Math.max(LEAST_SIDE, 1.03 * extent.getHeight() + 2 * Math.toRadians(margin));
        width = Math.max(width, height / TALLEST);
        height = Math.max(height, width * FLATTEST);
        if (Math.hypot(width, height) / 2 > FARTHEST) {
            return world();
        }
        return new MapView(
                projection,
                new Rectangle2D.Double(
                        extent.getCenterX() - width / 2, extent.getCenterY() - height / 2, width, height));
    }

    private static Rectangle2D extent(
            Projection projection, double[] latitudes, double[] longitudes, Sites places, double clip) {
        double[] x = new double[places.count()];
        double[] y = new double[places.count()];
        for (int i = 0; i < x.length; i++) {
            Point2D point = projection.project(latitudes[places.firstRows()[i]], longitudes[places.firstRows()[i]]);
            x[i] = point.getX();
            y[i] = point.getY();
        }
        double[] across = ends(Rows.select(x, places.ofRow()), clip);
        double[] up = ends(Rows.select(y, places.ofRow()), clip);
        return new Rectangle2D.Double(across[0], up[0], across[1] - across[0], up[1] - up[0]);
    }

    private static double[] ends(double[] values, double clip) {
        int first = (int) (clip * values.length);
        return new double[] {Quantiles.ranked(values, first), Quantiles.ranked(values, values.length - 1 - first)};
    }

    /** Height over width: from about a half to one. */
    public double aspect() {
        return bounds.getHeight() / bounds.getWidth();
    }

    /** For a caption. */
    public String projectionName() {
        return projection.name();
    }

    boolean isWorld() {
        return projection instanceof Projection.EqualEarth;
    }
}
