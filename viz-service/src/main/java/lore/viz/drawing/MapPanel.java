package lore.viz.drawing;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lore.gis.geodesy.Geodesy;
import lore.viz.drawing.Canvas.Anchor;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * A map on a canvas. Draw from the bottom up: {@link #land}, areas or a {@link #shade}, {@link #borders}, points, then
 * {@link #frame}. Shapes are in WGS 84, cut at the antimeridian.
 */
public final class MapPanel {
    /** Points to keep free to the left of the panel and below it, for the graticule's labels. */
    public static final double LABEL_ROOM = 14;

    private static final Color SEA = new Color(0xDEE5EA);
    private static final Color LAND = new Color(0xFBFBF7);
    private static final Color STATE_LINE = new Color(0xBBBBBB);
    private static final Color BORDER = new Color(0x999999);

    /** Gives places their colours, as ARGB; 0 leaves a place clear. A place off the globe is NaN. */
    public interface Shading {
        int[] colours(double[] latitudes, double[] longitudes);
    }

    private final Canvas canvas;
    private final MapView view;
    private final Rectangle2D box;
    private final Envelope degrees;
    private final Tracer tracer;

    /** Its height is the width times the view's aspect. */
    public MapPanel(Canvas canvas, MapView view, double left, double top, double width) {
        this.canvas = canvas;
        this.view = view;
        box = new Rectangle2D.Double(left, top, width, width * view.aspect());
        degrees = view.isWorld() ? new Envelope(-180, 180, -90, 90) : degreesInView();
        tracer = new Tracer(this, degrees, view.isWorld(), 0.5 / canvas.pixelsPerPoint());
    }

    public Rectangle2D box() {
        return (Rectangle2D) box.clone();
    }

    /** Where a place lies on the canvas. */
    public Point2D at(double latitude, double longitude) {
        Point2D point = view.projection.project(latitude, longitude);
        point.setLocation(
                box.getX() + (point.getX() - view.bounds.getMinX()) * pointsPerRadian(),
                box.getY() + (view.bounds.getMaxY() - point.getY()) * pointsPerRadian());
        return point;
    }

    Point2D placeAt(double x, double y) {
        return view.projection.invert(
                view.bounds.getMinX() + (x - box.getX()) / pointsPerRadian(),
                view.bounds.getMaxY() - (y - box.getY()) / pointsPerRadian());
    }

    private double pointsPerRadian() {
        return box.getWidth() / view.bounds.getWidth();
    }

    private Envelope degreesInView() {
        Envelope seen = new Envelope();
        for (double share = 0; share <= 1; share += 1.0 / 256) {
            double x = box.getX() + share * box.getWidth();
            double y = box.getY() + share * box.getHeight();
            Stream.of(
                            placeAt(x, box.getMinY()),
                            placeAt(x, box.getMaxY()),
                            placeAt(box.getMinX(), y),
                            placeAt(box.getMaxX(), y))
                    .forEach(place -> seen.expandToInclude(place.getX(), place.getY()));
        }
        seen.expandBy(seen.getWidth() / 50, seen.getHeight() / 50);
        for (int pole : new int[] {-90, 90}) {
            if (box.contains(at(pole, 0)) || seen.getWidth() > 300) {
                seen.init(-180, 180, seen.getMinY(), seen.getMaxY());
                seen.expandToInclude(0, box.contains(at(pole, 0)) ? pole : seen.getMinY());
            }
        }
        return new Envelope(
                seen.getMinX(), seen.getMaxX(), Math.max(-90, seen.getMinY()), Math.min(90, seen.getMaxY()));
    }

    /** Sea, land and lakes. */
    public void land(Backdrop backdrop) {
        canvas.fill(edge(), SEA);
        backdrop.countries().forEach(country -> fill(country, LAND));
        backdrop.lakes().forEach(lake -> fill(lake, SEA));
    }

    /** Coasts, borders and state lines. */
    public void borders(Backdrop backdrop) {
        if (!view.isWorld()) {
            backdrop.stateLines().forEach(line -> outline(line, STATE_LINE, 0.35));
        }
        backdrop.lakes().forEach(lake -> outline(lake, BORDER, 0.3));
        backdrop.countries().forEach(country -> outline(country, BORDER, view.isWorld() ? 0.25 : 0.45));
    }

    public void fill(Geometry area, Color colour) {
        canvas.within(box, () -> canvas.fill(tracer.area(area), colour));
    }

    /** A line, or an area's edge without the seam where it was cut at the antimeridian. */
    public void outline(Geometry shape, Color colour, double width) {
        canvas.within(box, () -> canvas.stroke(tracer.line(shape), colour, width));
    }

    /** Colours the panel place by place, as from a raster: asks for at most two places to a point, each way. */
    public void shade(Shading shading) {
        int width = canvas.pixels(box.getWidth());
        int height = canvas.pixels(box.getHeight());
        int step = (int) Math.max(1, Math.round(canvas.pixelsPerPoint() / 2));
        int columns = (width + step - 1) / step;
        double[] latitudes = new double[columns * ((height + step - 1) / step)];
        double[] longitudes = new double[latitudes.length];
        double pointsPerStep = step / canvas.pixelsPerPoint();
        for (int i = 0; i < latitudes.length; i++) {
            int row = i / columns;
            Point2D place =
                    placeAt(box.getX() + (i % columns + 0.5) * pointsPerStep, box.getY() + (row + 0.5) * pointsPerStep);
            latitudes[i] = place.getY();
            longitudes[i] = place.getX() - 360 * Math.rint(place.getX() / 360);
        }
        int[] colours = shading.colours(latitudes, longitudes);
        BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        int[] line = new int[width];
        for (int y = 0; y < height; y++) {
            int start = y / step * columns;
            Arrays.setAll(line, x -> colours[start + x / step]);
            picture.getRaster().setDataElements(0, y, width, 1, line);
        }
        canvas.stamp(picture, new Point2D.Double(box.getCenterX(), box.getCenterY()));
    }

    /** Marks the rows' places, and returns how many of them lie off the map. */
    public int mark(double[] latitudes, double[] longitudes, int[] rows, IntFunction<Marker> markerOfRow) {
        Map<Marker, BufferedImage> pictures = new HashMap<>();
        Stamper stamper = canvas.stamper(box);
        int off = 0;
        for (int row : rows) {
            Point2D point = at(latitudes[row], longitudes[row]);
            if (box.contains(point)) {
                stamper.stamp(
                        pictures.computeIfAbsent(markerOfRow.apply(row), marker -> marker.picture(canvas)), point);
            } else {
                off++;
            }
        }
        return off;
    }

    /** The graticule with its labels, the edge and, where the scale is even enough for one, a scale bar. */
    public void frame() {
        new Graticule(canvas, this, degrees).draw(!view.isWorld());
        canvas.stroke(edge(), Palette.INK, 0.7);
        if (!view.isWorld()) {
            scaleBar();
        }
    }

    private Shape edge() {
        return view.isWorld() ? tracer.area(new GeometryFactory().toGeometry(degrees)) : box;
    }

    private void scaleBar() {
        double pointsPerKm = pointsPerRadian() * 1000 / Geodesy.MEAN_RADIUS;
        double km = Axis.roundBelow(box.getWidth() / 4.5 / pointsPerKm);
        double length = km * pointsPerKm;
        String label = Axis.label(km) + " km";
        double x = box.getMinX() + 12;
        double y = box.getMaxY() - 15;
        canvas.fill(
                new Rectangle2D.Double(x - 5, y - 6, length + 15 + Canvas.widthOf(label, Canvas.font(8)), 15),
                Palette.translucent(Color.WHITE, 0.8));
        canvas.fill(new Rectangle2D.Double(x, y, length / 2, 3), Palette.INK);
        canvas.stroke(new Rectangle2D.Double(x, y, length, 3), Palette.INK, 0.5);
        canvas.text(label, x + length + 5, y + 1.5, Anchor.START, Canvas.font(8), Palette.INK);
    }
}
