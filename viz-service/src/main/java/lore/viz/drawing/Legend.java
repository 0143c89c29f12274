package lore.viz.drawing;

import java.awt.Font;
import java.util.List;
import lore.viz.drawing.Canvas.Anchor;

/** A titled key, set in as many columns as fit the width. It goes beside a figure, so it never hides data. */
public final class Legend {
    /**
     * One line of the key.
     *
     * @param italic the label is a scientific name
     * @param remark follows the label in grey, such as a count
     */
    public record Entry(Marker marker, String label, boolean italic, String remark) {
        private Font font() {
            return italic ? Canvas.italic(SIZE) : Canvas.font(SIZE);
        }
    }

    private static final double SIZE = 9;
    private static final double LINE = 14;
    private static final double INDENT = 14;
    private static final double GAP = 8;
    private static final double BETWEEN_COLUMNS = 22;

    private final String title;
    private final List<Entry> entries;
    private final double entryWidth;
    private final int rows;

    /** The title may be empty. */
    public Legend(String title, List<Entry> entries, double width) {
        this(title, entries, width, 1);
    }

    /** Starts no new column before one has this many rows. */
    public Legend(String title, List<Entry> entries, double width, int leastRows) {
        this.title = title;
        this.entries = entries;
        double widest = entries.stream()
                .mapToDouble(entry -> INDENT + Canvas.widthOf(entry.label(), entry.font()) + remarkWidth(entry))
                .max()
                .orElse(0);
        entryWidth = Math.min(width, widest + 1);
        int columns = (int) ((width + BETWEEN_COLUMNS) / (entryWidth + BETWEEN_COLUMNS));
        rows = Math.max(Math.min(leastRows, entries.size()), (entries.size() + columns - 1) / columns);
    }

    private static double remarkWidth(Entry entry) {
        return entry.remark().isEmpty() ? 0 : GAP + Canvas.widthOf(entry.remark(), Canvas.font(SIZE));
    }

    public double height() {
        return LINE * (rows + (title.isEmpty() ? 0 : 1));
    }

    public void draw(Canvas canvas, double left, double top) {
        canvas.text(title, left, top + LINE / 2, Anchor.START, Canvas.bold(SIZE), Palette.INK);
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            int column = i / rows;
            double x = left + column * (entryWidth + BETWEEN_COLUMNS);
            double y = top + height() - LINE * (rows - i % rows - 0.5);
            entry.marker().draw(canvas, x + 4.5, y);
            String label = Canvas.fitted(entry.label(), entry.font(), entryWidth - INDENT - remarkWidth(entry));
            canvas.text(label, x + INDENT, y, Anchor.START, entry.font(), Palette.INK);
            canvas.text(entry.remark(), x + entryWidth, y, Anchor.END, Canvas.font(SIZE), Palette.MUTED);
        }
    }
}
