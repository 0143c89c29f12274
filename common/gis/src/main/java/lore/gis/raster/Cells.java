package lore.gis.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.table.Vectors;
import org.gdal.gdal.Band;
import org.gdal.gdal.gdal;

/**
 * Scattered cells of a grid, read a block at a time with each block read once. Memory depends on the number of cells
 * and the size of one block, never on the size of the raster. Thread safe, and reusable for any raster on the grid.
 */
final class Cells {
    private static final ThreadLocal<ByteBuffer> BUFFER = ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(0));

    /** Neighbouring blocks of a remote raster are fetched together, up to this size. */
    private static final int CELLS_IN_REQUEST = 1 << 22;

    private final Grid grid;
    private final int[] columns;
    private final int[] rows;
    private final Map<List<Integer>, long[]> ordersByBlockSize = new ConcurrentHashMap<>();

    /** A cell off the grid reads as missing. */
    Cells(Grid grid, int[] columns, int[] rows) {
        this.grid = grid;
        this.columns = columns;
        this.rows = rows;
    }

    /** Values in physical units; NaN where the raster's nodata value, one of the markers or its mask says so. */
    double[] read(Raster raster, int bandNumber, List<Double> markers) {
        double[] mask =
                raster.mask(bandNumber).map(shared -> stored(raster, shared)).orElse(null);
        return raster.toPhysical(bandNumber, stored(raster, raster.band(bandNumber)), mask, markers);
    }

    private double[] stored(Raster raster, Band band) {
        int width = band.GetBlockXSize();
        int height = band.GetBlockYSize();
        CellDecoder decoder = decoder(raster, band);
        double[] values = Vectors.filled(columns.length, Double.NaN);
        long[] order = ordersByBlockSize.computeIfAbsent(List.of(width, height), size -> order(width, height));
        int mostBlocks = raster.isRemote() ? Math.max(1, CELLS_IN_REQUEST / width / height) : 1;
        int end;
        for (int start = 0; start < order.length; start = end) {
            end = endOfRun(order, start, mostBlocks, width, height);
            int left = columns[(int) order[start]] / width * width;
            int top = rows[(int) order[start]] / height * height;
            int last = (int) order[end - 1];
            Window run = new Window(
                    left, top, (columns[last] / width + 1) * width - left, (rows[last] / height + 1) * height - top);
            int stride = run.width();
            ByteBuffer cells = load(raster, band, run);
            for (int i = start; i < end; i++) {
                int cell = (int) order[i];
                values[cell] = decoder.value(cells, (rows[cell] - top) * stride + columns[cell] - left);
            }
        }
        return values;
    }

    /** A run is of touched blocks that follow each other in the file and make a rectangle: a row of tiles, or strips. */
    private int endOfRun(long[] order, int start, int mostBlocks, int blockWidth, int blockHeight) {
        int end = start + 1;
        while (end < order.length
                && (order[end] >>> 32) - (order[end - 1] >>> 32) <= 1
                && (order[end] >>> 32) - (order[start] >>> 32) < mostBlocks
                && (blockWidth >= grid.width()
                        || rows[(int) order[end]] / blockHeight == rows[(int) order[start]] / blockHeight)) {
            end++;
        }
        return end;
    }

    /** Whole blocks, as stored. One is decoded directly; for several, GDAL fetches their bytes in one request. */
    private ByteBuffer load(Raster raster, Band band, Window run) {
        int cellBytes = gdal.GetDataTypeSize(band.getDataType()) / 8;
        ByteBuffer cells = buffer(run.cells() * cellBytes);
        int width = Math.min(run.width(), grid.width() - run.column());
        int height = Math.min(run.height(), grid.height() - run.row());
        int status = run.width() == band.GetBlockXSize() && run.height() == band.GetBlockYSize()
                ? band.ReadBlock_Direct(run.column() / run.width(), run.row() / run.height(), cells)
                : band.ReadRaster_Direct(
                        run.column(),
                        run.row(),
                        width,
                        height,
                        width,
                        height,
                        band.getDataType(),
                        cells,
                        cellBytes,
                        run.width() * cellBytes);
        if (status != 0) {
            throw raster.unreadable();
        }
        return cells;
    }

    /** Each key is a block's number above a cell's index. */
    private long[] order(int blockWidth, int blockHeight) {
        long blocksInRow = (grid.width() + blockWidth - 1L) / blockWidth;
        return IntStream.range(0, columns.length)
                .filter(i -> columns[i] >= 0 && columns[i] < grid.width() && rows[i] >= 0 && rows[i] < grid.height())
                .mapToLong(i -> ((rows[i] / blockHeight * blocksInRow + columns[i] / blockWidth) << 32) | i)
                .sorted()
                .toArray();
    }

    private interface CellDecoder {
        double value(ByteBuffer block, int index);
    }

    private static CellDecoder decoder(Raster raster, Band band) {
        boolean signed = "SIGNEDBYTE".equals(band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE"));
        String type = signed ? "Int8" : gdal.GetDataTypeName(band.getDataType());
        return switch (type) {
            case "Byte" -> (block, i) -> Byte.toUnsignedInt(block.get(i));
            case "Int8" -> ByteBuffer::get;
            case "UInt16" -> (block, i) -> block.getChar(2 * i);
            case "Int16" -> (block, i) -> block.getShort(2 * i);
            case "UInt32" -> (block, i) -> (double) Integer.toUnsignedLong(block.getInt(4 * i));
            case "Int32" -> (block, i) -> block.getInt(4 * i);
            case "UInt64" -> (block, i) -> (block.getLong(8 * i) >>> 1) * 2.0 + (block.getLong(8 * i) & 1);
            case "Int64" -> (block, i) -> (double) block.getLong(8 * i);
            case "Float32" -> (block, i) -> block.getFloat(4 * i);
            case "Float64" -> (block, i) -> block.getDouble(8 * i);
            default ->
                throw new BadInputException("The raster " + raster.name() + " holds " + type
                        + " values. Convert it with gdal_translate -ot Float32.");
        };
    }

    private static ByteBuffer buffer(int bytes) {
        if (BUFFER.get().capacity() < bytes) {
            BUFFER.set(ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder()));
        }
        return BUFFER.get();
    }
}
