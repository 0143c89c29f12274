package lore.viz.drawing;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import lore.viz.drawing.Canvas.Anchor;

/** A panel with two numeric axes. Making one draws the axes; lines and points are then drawn onto it. */
public final class Plot {
    private static final double INSET = 4;
    private static final int MOST_LEVELS_NAMED = 15;

    private final Canvas canvas;
    private final Rectangle2D area;
    private final Axis across;
    private final Axis up;

    /** The box takes the labels too. */
    public Plot(Canvas canvas, Rectangle2D box, String acrossLabel, Axis across, String upLabel, Axis up) {
        this(canvas, box, acrossLabel, across, across.ticks(), Axis::label, upLabel, up);
    }

    /** With named levels across it, at 0, 1 and so on. */
    public static Plot ofLevels(
            Canvas canvas, Rectangle2D box, String acrossLabel, List<String> levels, String upLabel, Axis up) {
        int every = (levels.size() + MOST_LEVELS_NAMED - 1) / MOST_LEVELS_NAMED;
        double[] ticks = IntStream.range(0, levels.size())
                .filter(i -> i % every == 0)
                .asDoubleStream()
                .toArray();
        DoubleFunction<String> name =
                tick -> Canvas.fitted(levels.get((int) tick), Canvas.font(8), (box.getWidth() - 50) / ticks.length);
        return new Plot(canvas, box, acrossLabel, new Axis(-0.5, levels.size() - 0.5), ticks, name, upLabel, up);
    }

    private Plot(
            Canvas canvas,
            Rectangle2D box,
            String acrossLabel,
            Axis across,
            double[] ticks,
            DoubleFunction<String> tickLabel,
            String upLabel,
            Axis up) {
        this.canvas = canvas;
        this.across = across;
        this.up = up;
        double left = 24
                + Arrays.stream(up.ticks())
                        .map(tick -> Canvas.widthOf(Axis.label(tick), Canvas.font(8)))
                        .max()
                        .orElse(0);
        area = new Rectangle2D.Double(
                box.getX() + left, box.getY() + 6, box.getWidth() - left - 12, box.getHeight() - 40);
        for (double tick : ticks) {
            double x = at(tick, 0).getX();
            canvas.line(x, area.getMinY(), x, area.getMaxY(), Palette.GRID, 0.5);
            canvas.text(tickLabel.apply(tick), x, area.getMaxY() + 8, Anchor.MIDDLE, Canvas.font(8), Palette.MUTED);
        }
        for (double tick : up.ticks()) {
            double y = at(0, tick).getY();
            canvas.line(area.getMinX(), y, area.getMaxX(), y, Palette.GRID, 0.5);
            canvas.text(Axis.label(tick), area.getMinX() - 4, y, Anchor.END, Canvas.font(8), Palette.MUTED);
        }
        canvas.stroke(area, Palette.MUTED, 0.6);
        String label = Canvas.fitted(acrossLabel, Canvas.font(9), area.getWidth() + 20);
        canvas.text(label, area.getCenterX(), area.getMaxY() + 22, Anchor.MIDDLE, Canvas.font(9), Palette.INK);
        canvas.textUpwards(
                Canvas.fitted(upLabel, Canvas.font(9), area.getHeight()),
                box.getX() + 9,
                area.getCenterY(),
                Canvas.font(9),
                Palette.INK);
    }

    /** Where two values lie on the canvas. */
    public Point2D at(double x, double y) {
        return new Point2D.Double(
                area.getMinX() + INSET + across.share(x) * (area.getWidth() - 2 * INSET),
                area.getMaxY() - INSET - up.share(y) * (area.getHeight() - 2 * INSET));
    }

    /** A NaN breaks the line. */
    public Plot line(double[] x, double[] y, Color colour) {
        canvas.within(area, () -> canvas.stroke(path(x, y), colour, 1.6));
        return this;
    }

    /** A dashed line to compare with, such as the diagonal. */
    public Plot reference(double x1, double y1, double x2, double y2) {
        canvas.within(area, () -> canvas.dash(path(new double[] {x1, x2}, new double[] {y1, y2}), Palette.MUTED, 0.7));
        return this;
    }

    public Plot points(double[] x, double[] y, Marker marker) {
        BufferedImage picture = marker.picture(canvas);
        IntStream.range(0, x.length)
                .filter(i -> Double.isFinite(x[i] + y[i]))
                .forEach(i -> canvas.stamp(picture, at(x[i], y[i])));
        return this;
    }

    /** Colours the plot by the values at evenly spaced points, given for each y at each x. */
    public Plot cells(double[] x, double[] y, double[][] values, ColourScale scale) {
        double width = area.getWidth() / (x.length - 1);
        double height = area.getHeight() / (y.length - 1);
        canvas.within(area, () -> {
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j < y.length; j++) {
                    Point2D middle = at(x[i], y[j]);
                    // Each runs on under those that follow, so that no seam shows.
                    canvas.fill(
                            new Rectangle2D.Double(
                                    middle.getX() - width * (i == 0 ? 1 : 0.5),
                                    middle.getY() - height * (j == 0 ? 1 : 1.5),
                                    2 * width,
                                    2 * height),
                            new Color(scale.argb(values[i][j]), true));
                }
            }
        });
        return this;
    }

    private Path2D path(double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < x.length; i++) {
            Point2D point = at(x[i], y[i]);
            if (!Double.isFinite(x[i] + y[i])) {
                continue;
            }
            if (i > 0 && Double.isFinite(x[i - 1] + y[i - 1])) {
                path.lineTo(point.getX(), point.getY());
            } else {
                path.moveTo(point.getX(), point.getY());
            }
        }
        return path;
    }
}
