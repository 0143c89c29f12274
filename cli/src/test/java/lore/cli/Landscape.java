package lore.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.gis.geodesy.Crs;
import lore.gis.raster.BlockSampler;
import lore.gis.raster.Grid;
import lore.gis.raster.Raster;
import lore.gis.raster.RasterWriter;

/** A made-up region of 2 by 2 degrees that warms to the east, and is wetter to the north, with a lake of no data. */
final class Landscape {

    static final Grid GRID = new Grid(Crs.wgs84(), 40, 40, 10, 0.05, 0, 48, 0, -0.05);

    /** Of one degree of longitude from 46 to 48 north, by pyproj. */
    static final double STRIP_KM2 = 16909.5;

    private Landscape() {}

    /** Heat runs from 0 to 20 plus the warming, and rain from 0 to 2,000. The lake is the first cell. */
    static Path rasters(Path folder, double warming) throws IOException {
        Files.createDirectories(folder);
        write(folder.resolve("heat.tif"), cell -> cell == 0 ? Double.NaN : (cell % 40 + 0.5) / 2 + warming);
        write(folder.resolve("rain.tif"), cell -> 2000 - (Math.floorDiv(cell, 40) + 0.5) * 50);
        return folder;
    }

    static Path write(Path file, IntToDoubleFunction valueOfCell) throws IOException {
        RasterWriter.write(
                file,
                GRID,
                RasterWriter.CellType.FLOAT32,
                IntStream.range(0, 1600).mapToDouble(valueOfCell).toArray());
        return file;
    }

    /** Presences in every third row of these columns of cells, counting from 0, each followed by the text. */
    static String records(int firstColumn, int lastColumn, String text) {
        StringBuilder rows = new StringBuilder();
        for (int column = firstColumn; column <= lastColumn; column++) {
            for (int row = 0; row < 39; row += 3) {
                rows.append(Text.format("%.3f,%.3f,%s\n", 46.025 + 0.05 * row, 10.025 + 0.05 * column, text));
            }
        }
        return rows.toString();
    }

    static double at(Path raster, int band, double latitude, double longitude) {
        try (Raster open = Raster.open(raster.toString())) {
            return new BlockSampler(new double[] {latitude}, new double[] {longitude})
                    .containing(open, band, List.of())[0];
        }
    }

    /** Boxes from 46 to 48 north, each a name followed by its west and east. */
    static Path ranges(Path file, Object... boxes) throws IOException {
        String feature = """
                {"type":"Feature","properties":{"sciname":"%s"},"geometry":{"type":"Polygon",
                "coordinates":[[[%2$s,46],[%3$s,46],[%3$s,48],[%2$s,48],[%2$s,46]]]}}""";
        return Files.writeString(
                file,
                IntStream.range(0, boxes.length / 3)
                        .mapToObj(i -> Text.format(feature, boxes[3 * i], boxes[3 * i + 1], boxes[3 * i + 2]))
                        .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
    }
}
