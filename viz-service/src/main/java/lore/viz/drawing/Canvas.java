package lore.viz.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A white page to draw on. Lengths are points (1/72 inch) from the top left corner, whatever the resolution. */
public final class Canvas {
    /** Where a text lies from the point given. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

    private final BufferedImage image;
    private final Graphics2D graphics;
    private final double pixelsPerPoint;
    private final double dpi;

    public Canvas(double width, double height, double dpi) {
        this(width, height, dpi, 1);
    }

    /** With {@code magnification}, the same drawing is printed that many times larger. */
    public Canvas(double width, double height, double dpi, double magnification) {
        this.dpi = dpi;
        pixelsPerPoint = magnification * dpi / 72;
        image = new BufferedImage(pixels(width), pixels(height), BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        smooth(graphics, pixelsPerPoint);
    }

    /** Loads Java 2D and the font. */
    public static void preload() {
        Canvas canvas = new Canvas(10, 10, 72);
        canvas.line(0, 0, 10, 5, Color.BLACK, 1);
        canvas.text("0", 5, 5, Anchor.MIDDLE, font(8), Color.BLACK);
    }

    static void smooth(Graphics2D graphics, double pixelsPerPoint) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.scale(pixelsPerPoint, pixelsPerPoint);
    }

    public static Font font(double size) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) size);
    }

    public static Font bold(double size) {
        return font(size).deriveFont(Font.BOLD);
    }

    public static Font italic(double size) {
        return font(size).deriveFont(Font.ITALIC);
    }

    public static double widthOf(String text, Font font) {
        return font.getStringBounds(text, EXACT).getWidth();
    }

    /** The text, cut short with an ellipsis if it is wider than this. */
    public static String fitted(String text, Font font, double width) {
        String shown = text;
        for (int end = Math.min(text.length(), 300) - 1; end > 0 && widthOf(shown, font) > width; end--) {
            shown = text.substring(0, end) + "…";
        }
        return shown;
    }

    double pixelsPerPoint() {
        return pixelsPerPoint;
    }

    void fill(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.fill(shape);
    }

    void stroke(Shape shape, Color colour, double width) {
        stroke(shape, colour, new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    }

    void dash(Shape shape, Color colour, double width) {
        float[] dashes = {3, 2.5f};
        stroke(
                shape,
                colour,
                new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0));
    }

    private void stroke(Shape shape, Color colour, BasicStroke stroke) {
        graphics.setColor(colour);
        graphics.setStroke(stroke);
        graphics.draw(shape);
    }

    void line(double x1, double y1, double x2, double y2, Color colour, double width) {
        stroke(new Line2D.Double(x1, y1, x2, y2), colour, width);
    }

    /** One line of text, with the middle of its capitals at {@code y}. */
    public void text(String text, double x, double y, Anchor anchor, Font font, Color colour) {
        double before =
                switch (anchor) {
                    case START -> 0;
                    case MIDDLE -> widthOf(text, font) / 2;
                    case END -> widthOf(text, font);
                };
        graphics.setColor(colour);
        graphics.setFont(font);
        graphics.drawString(text, (float) (x - before), (float) (y + 0.36 * font.getSize2D()));
    }

    /** Text that reads upwards, centred on the point. */
    void textUpwards(String text, double x, double y, Font font, Color colour) {
        AffineTransform level = graphics.getTransform();
        graphics.rotate(-Math.PI / 2, x, y);
        text(text, x, y, Anchor.MIDDLE, font, colour);
        graphics.setTransform(level);
    }

    /** As {@link Stamper#stamp}. */
    void stamp(BufferedImage picture, Point2D centre) {
        stamper(new Rectangle2D.Double(0, 0, image.getWidth() / pixelsPerPoint, image.getHeight() / pixelsPerPoint))
                .stamp(picture, centre);
    }

    /** For pictures that are cut off at the box's edge. */
    Stamper stamper(Rectangle2D box) {
        return new Stamper(image, pixelsPerPoint, box);
    }

    /** Draws with all that lies outside the shape cut off. */
    void within(Shape shape, Runnable drawing) {
        Shape outer = graphics.getClip();
        graphics.clip(shape);
        drawing.run();
        graphics.setClip(outer);
    }

    /** As a PNG that states its resolution. */
    public void write(Path file) throws IOException {
        Files.write(file, png());
    }

    public byte[] png() {
        return Png.of(image, dpi);
    }

    int pixels(double points) {
        return (int) Math.max(1, Math.round(points * pixelsPerPoint));
    }
}
