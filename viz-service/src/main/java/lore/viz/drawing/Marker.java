package lore.viz.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/**
 * A symbol for a point or a legend entry.
 *
 * @param size its width in points
 */
public record Marker(Form form, double size, Color fill, Color edge) {
    /** Its outline. */
    public enum Form {
        DOT,
        TRIANGLE,
        DIAMOND,
        CROSS,
        SQUARE
    }

    public static Marker dot(double size, Color colour) {
        return new Marker(Form.DOT, size, colour, Palette.translucent(colour, 0));
    }

    /** A square that stands for an area. */
    public static Marker swatch(Color colour) {
        return new Marker(Form.SQUARE, 8, colour, Palette.mix(colour, Color.BLACK, 0.25));
    }

    void draw(Canvas canvas, double x, double y) {
        canvas.stamp(picture(canvas), new Point2D.Double(x, y));
    }

    /** For {@link Canvas#stamp}, when there are many. */
    BufferedImage picture(Canvas canvas) {
        int side = canvas.pixels(1.6 * size) + 2;
        BufferedImage picture = new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = picture.createGraphics();
        graphics.translate(side / 2.0, side / 2.0);
        Canvas.smooth(graphics, canvas.pixelsPerPoint());
        graphics.setColor(fill);
        graphics.fill(outline());
        graphics.setColor(edge);
        graphics.setStroke(new BasicStroke((float) (form == Form.CROSS ? size / 5 : Math.min(0.5, size / 9))));
        graphics.draw(outline());
        graphics.dispose();
        return picture;
    }

    private Shape outline() {
        double r = size / 2;
        return switch (form) {
            case DOT -> new Ellipse2D.Double(-r, -r, size, size);
            case SQUARE -> new Rectangle2D.Double(-r, -r, size, size);
            case TRIANGLE -> polygon(0, -1.25 * r, 1.15 * r, 0.75 * r, -1.15 * r, 0.75 * r);
            case DIAMOND -> polygon(0, -1.25 * r, r, 0, 0, 1.25 * r, -r, 0);
            case CROSS -> polygon(-r, -r, r, r, 0, 0, r, -r, -r, r, 0, 0);
        };
    }

    private static Shape polygon(double... xy) {
        Path2D path = new Path2D.Double();
        path.moveTo(xy[0], xy[1]);
        for (int i = 2; i < xy.length; i += 2) {
            path.lineTo(xy[i], xy[i + 1]);
        }
        path.closePath();
        return path;
    }
}
