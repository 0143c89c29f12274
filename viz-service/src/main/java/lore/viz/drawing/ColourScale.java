package lore.viz.drawing;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import lore.viz.drawing.Canvas.Anchor;

/** Viridis over a span of values: it rises evenly in lightness, so it reads in grey and with colour blindness. */
public record ColourScale(Axis span) {
    /** Of {@link #drawBar}. */
    public static final double BAR_HEIGHT = 38;

    private static final int[] STOPS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };
    private static final int LEVELS = 256;
    private static final int[] ARGB = IntStream.range(0, LEVELS)
            .map(level -> {
                double place = (STOPS.length - 1.0) * level / LEVELS;
                int stop = (int) place;
                return Palette.mix(new Color(STOPS[stop]), new Color(STOPS[stop + 1]), place - stop)
                        .getRGB();
            })
            .toArray();

    /** Transparent for NaN; a value off the span takes the colour of its end. */
    public int argb(double value) {
        return Double.isNaN(value) ? 0 : ARGB[(int) Math.max(0, Math.min(LEVELS - 1, span.share(value) * LEVELS))];
    }

    public void drawBar(Canvas canvas, String title, double left, double top, double width) {
        canvas.text(title, left, top + 6, Anchor.START, Canvas.bold(9), Palette.INK);
        for (int level = 0; level < LEVELS; level++) {
            double start = width * level / LEVELS;
            canvas.fill(new Rectangle2D.Double(left + start, top + 14, width - start, 10), new Color(ARGB[level]));
        }
        for (double tick : span.ticks()) {
            double x = left + width * span.share(tick);
            canvas.line(x, top + 24, x, top + 27, Palette.INK, 0.5);
            canvas.text(Axis.label(tick), x, top + 33, Anchor.MIDDLE, Canvas.font(8), Palette.MUTED);
        }
    }
}
