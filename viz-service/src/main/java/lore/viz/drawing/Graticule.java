package lore.viz.drawing;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.viz.drawing.Canvas.Anchor;
import org.locationtech.jts.geom.Envelope;

/** Meridians and parallels, named where they cross the map's lower and left edges. */
record Graticule(Canvas canvas, MapPanel map, Envelope degrees) {
    private static final Color LINE = Palette.translucent(new Color(0x506070), 0.22);
    private static final int STEPS = 720;

    void draw(boolean labelled) {
        Rectangle2D box = map.box();
        Axis east = new Axis(degrees.getMinX(), Math.min(degrees.getMaxX(), degrees.getMinX() + 359));
        for (double longitude : east.multiplesOf(spacing(degrees.getWidth()))) {
            List<Point2D> points = line(share -> map.at(degrees.getMinY() + share * degrees.getHeight(), longitude));
            crossing(points, point -> point.getY() - box.getMaxY())
                    .filter(point -> labelled && point.getX() > box.getMinX() + 12 && point.getX() < box.getMaxX() - 12)
                    .ifPresent(point -> canvas.text(
                            name(Math.IEEEremainder(longitude, 360), "E", "W"),
                            point.getX(),
                            box.getMaxY() + 8,
                            Anchor.MIDDLE,
                            Canvas.font(7.5),
                            Palette.MUTED));
        }
        for (double latitude :
                new Axis(degrees.getMinY(), degrees.getMaxY()).multiplesOf(spacing(degrees.getHeight()))) {
            List<Point2D> points = line(share -> map.at(latitude, degrees.getMinX() + share * degrees.getWidth()));
            crossing(points, point -> point.getX() - box.getMinX())
                    .filter(point -> labelled && point.getY() > box.getMinY() + 10 && point.getY() < box.getMaxY() - 10)
                    .ifPresent(point -> canvas.textUpwards(
                            name(latitude, "N", "S"),
                            box.getMinX() - 7,
                            point.getY(),
                            Canvas.font(7.5),
                            Palette.MUTED));
        }
    }

    private static double spacing(double span) {
        return span > 130 ? 30 : Axis.roundBelow(span / 4.5);
    }

    private List<Point2D> line(DoubleFunction<Point2D> pointAt) {
        List<Point2D> points = IntStream.rangeClosed(0, STEPS)
                .mapToObj(i -> pointAt.apply((double) i / STEPS))
                .toList();
        Path2D path = new Path2D.Float();
        path.moveTo(points.get(0).getX(), points.get(0).getY());
        points.forEach(point -> path.lineTo(point.getX(), point.getY()));
        canvas.within(map.box(), () -> canvas.stroke(path, LINE, 0.3));
        return points;
    }

    private static Optional<Point2D> crossing(List<Point2D> points, ToDoubleFunction<Point2D> beyondEdge) {
        return IntStream.range(1, points.size())
                .filter(i -> beyondEdge.applyAsDouble(points.get(i - 1)) * beyondEdge.applyAsDouble(points.get(i)) <= 0)
                .mapToObj(points::get)
                .findFirst();
    }

    private static String name(double angle, String positive, String negative) {
        double size = Math.rint(Math.abs(angle) * 1e6) / 1e6;
        return Text.plain(size) + "°" + (size == 0 || size == 180 ? "" : angle > 0 ? positive : negative);
    }
}
