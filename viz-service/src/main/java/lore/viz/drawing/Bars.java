package lore.viz.drawing;

import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import lore.core.Text;
import lore.viz.drawing.Canvas.Anchor;

/** Named values as level bars from zero, each with its value written beside it. */
public record Bars(String title, List<String> names, double[] values) {
    private static final double LINE = 15;
    private static final Font FONT = Canvas.font(8.5);

    public double height() {
        return LINE * (names.size() + 1.5);
    }

    public void draw(Canvas canvas, double left, double top, double width) {
        canvas.text(title, left, top + LINE / 2, Anchor.START, Canvas.bold(9), Palette.INK);
        double labels = Math.min(
                0.45 * width,
                1
                        + names.stream()
                                .mapToDouble(name -> Canvas.widthOf(name, FONT))
                                .max()
                                .orElse(0));
        double longest = Arrays.stream(values).filter(Double::isFinite).reduce(Double.MIN_NORMAL, Math::max);
        double start = left + labels + 6;
        for (int i = 0; i < values.length; i++) {
            double y = top + LINE * (i + 1.8);
            double length = values[i] > 0 ? values[i] / longest * (width - labels - 42) : 0;
            canvas.text(Canvas.fitted(names.get(i), FONT, labels), left + labels, y, Anchor.END, FONT, Palette.INK);
            canvas.fill(new Rectangle2D.Double(start, y - 5, Math.max(0.5, length), 10), Palette.ACCENT);
            canvas.text(Text.format("%.3f", values[i]), start + length + 4, y, Anchor.START, FONT, Palette.MUTED);
        }
    }
}
