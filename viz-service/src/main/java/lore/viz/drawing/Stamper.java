package lore.viz.drawing;

import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;

/** Blends small pictures straight into a page's pixels. Java 2D is slow to set each one up. */
final class Stamper {
    private final int[] page;
    private final int pageWidth;
    private final double pixelsPerPoint;
    private final Rectangle clip = new Rectangle();

    /** The box is in points. */
    Stamper(BufferedImage rgb, double pixelsPerPoint, Rectangle2D box) {
        this.page = pixelsOf(rgb);
        this.pageWidth = rgb.getWidth();
        this.pixelsPerPoint = pixelsPerPoint;
        clip.setFrameFromDiagonal(
                pixel(box.getMinX(), 0), pixel(box.getMinY(), 0), pixel(box.getMaxX(), 0), pixel(box.getMaxY(), 0));
        clip.setBounds(clip.intersection(rgb.getRaster().getBounds()));
    }

    /** Copies an ARGB picture pixel for pixel, with its centre at the point. */
    void stamp(BufferedImage picture, Point2D centre) {
        int[] colours = pixelsOf(picture);
        int width = picture.getWidth();
        int left = pixel(centre.getX(), width);
        int top = pixel(centre.getY(), picture.getHeight());
        int from = Math.max(left, clip.x);
        int count = Math.min(left + width, clip.x + clip.width) - from;
        int bottom = Math.min(top + picture.getHeight(), clip.y + clip.height);
        for (int y = Math.max(top, clip.y); y < bottom; y++) {
            blend(colours, (y - top) * width + from - left, y * pageWidth + from, count);
        }
    }

    private void blend(int[] colours, int from, int to, int count) {
        for (int i = 0; i < count; i++) {
            int over = colours[from + i];
            int alpha = (over >>> 24) + (over >>> 31); // out of 256
            if (alpha > 0) {
                int under = page[to + i];
                int redAndBlue = (over & 0xff00ff) * alpha + (under & 0xff00ff) * (256 - alpha) + 0x800080;
                int green = (over & 0xff00) * alpha + (under & 0xff00) * (256 - alpha) + 0x8000;
                page[to + i] = ((redAndBlue & 0xff00ff00) | (green & 0xff0000)) >>> 8;
            }
        }
    }

    /** Where something of so many pixels starts, if it is centred on the point. */
    private int pixel(double points, int size) {
        return (int) Math.round(points * pixelsPerPoint - size / 2.0);
    }

    private static int[] pixelsOf(BufferedImage image) {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }
}
