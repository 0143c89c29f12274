package lore.gis.raster;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** A rectangle of cells. Its values are always kept row after row. */
public record Window(int column, int row, int width, int height) {

    /** Half a megabyte of doubles, so that a hundred bands of one piece still fit in little memory. */
    private static final int PIECE_SIDE = 256;

    public static Window whole(Grid grid) {
        return new Window(0, 0, grid.width(), grid.height());
    }

    /** The cells of the grid that meet a box in cell coordinates; perhaps none. */
    public static Window around(Envelope cells, Grid grid) {
        if (cells.isNull()) {
            return new Window(0, 0, 0, 0);
        }
        int left = within(Math.floor(cells.getMinX() + 1e-6), 0, grid.width());
        int top = within(Math.floor(cells.getMinY() + 1e-6), 0, grid.height());
        int right = within(Math.ceil(cells.getMaxX() - 1e-6), left, grid.width());
        int bottom = within(Math.ceil(cells.getMaxY() - 1e-6), top, grid.height());
        return new Window(left, top, right - left, bottom - top);
    }

    private static int within(double value, int least, int most) {
        return (int) Math.max(least, Math.min(most, value));
    }

    public boolean isEmpty() {
        return width == 0 || height == 0;
    }

    public int cells() {
        return Math.multiplyExact(width, height);
    }

    /** These cells of the grid as a grid of their own. */
    public Grid of(Grid grid) {
        double[] transform = grid.geoTransform();
        transform[0] = grid.x(column, row);
        transform[3] = grid.y(column, row);
        return Grid.of(grid.crs(), width, height, transform);
    }

    /** Squares that match the tiles of a written raster. */
    public List<Window> tiles() {
        return pieces(PIECE_SIDE, PIECE_SIDE);
    }

    /** Pieces made of whole blocks of the given size, so that reading them in turn decodes no block twice. */
    List<Window> inBlocksOf(int blockWidth, int blockHeight) {
        int across = blockWidth * Math.max(1, PIECE_SIDE / blockWidth);
        int down = Math.max(1, PIECE_SIDE * PIECE_SIDE / Math.min(across, Math.max(1, width)));
        return pieces(across, blockHeight > 4 * down ? down : blockHeight * Math.max(1, down / blockHeight));
    }

    /** Cut along the multiples of the given sizes, row after row. */
    private List<Window> pieces(int across, int down) {
        List<Window> pieces = new ArrayList<>();
        for (int top = row; top < row + height; top += down - top % down) {
            for (int left = column; left < column + width; left += across - left % across) {
                pieces.add(new Window(
                        left,
                        top,
                        Math.min(across - left % across, column + width - left),
                        Math.min(down - top % down, row + height - top)));
            }
        }
        return pieces;
    }
}
