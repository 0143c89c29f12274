package lore.gis.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import lore.gis.GdalTools;
import lore.gis.geodesy.Crs;
import lore.gis.raster.RasterWriter.CellType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;

class RasterWindowsTest {

    private static final double GAP = Double.NaN;

    @TempDir
    Path folder;

    private static Grid degrees(int width, int height, double west, double north, double cell) {
        return new Grid(Crs.wgs84(), width, height, west, cell, 0, north, 0, -cell);
    }

    private Path written(String name, Grid grid, CellType type, double... values) throws IOException {
        RasterWriter.write(folder.resolve(name), grid, type, values);
        return folder.resolve(name);
    }

    private static double[] all(Raster raster) {
        return raster.read(1, Window.whole(raster.grid()), List.of());
    }

    @Test
    void writesWhatGdalReadsBack() throws Exception {
        Path file = written("a.tif", degrees(2, 2, 10, 50, 1), CellType.INT16, 1, 2.6, GAP, -4);
        String points = "10.5 49.5\n11.5 49.5\n10.5 48.5\n11.5 48.5\n";
        assertThat(GdalTools.run(points, "gdallocationinfo", "-wgs84", "-valonly", file)
                        .lines())
                .containsExactly("1", "3", "-32768", "-4");
        RasterWriter.cloudOptimize(file, folder.resolve("cog.tif"), true);
        assertThat(GdalTools.run("", "gdalinfo", folder.resolve("cog.tif")))
                .contains("LAYOUT=COG", "NoData Value=-32768");
    }

    @Test
    void coarsensLikeGdalwarp() throws Exception {
        double[] values = new Random(1)
                .doubles(90 * 70)
                .map(value -> value < 0.2 ? GAP : value)
                .toArray();
        Path fine = written("fine.tif", degrees(90, 70, 10, 50, 0.01), CellType.FLOAT32, values);
        Path expected = folder.resolve("warped.tif");
        GdalTools.run("", "gdalwarp", "-q", "-r", "average", "-t_srs", "EPSG:3035", "-tr", 7000, 7000, fine, expected);
        try (Raster source = Raster.open(fine.toString());
                Raster gdal = Raster.open(expected.toString())) {
            assertThat(all(gdal)).hasSizeGreaterThan(50);
            assertThat(source.readOn(gdal.grid(), 1, false, List.of())).containsExactly(all(gdal), within(1e-6));
        }
    }

    @Test
    void averagesInPhysicalUnitsWithoutTheMarker() throws Exception {
        Path plain = written("plain.tif", degrees(2, 2, 0, 2, 1), CellType.INT16, 10, 21, 99, 99);
        Path scaled = folder.resolve("scaled.tif");
        GdalTools.run("", "gdal_translate", "-q", "-a_scale", 2, "-a_offset", 1, "-a_nodata", "none", plain, scaled);
        try (Raster source = Raster.open(scaled.toString())) {
            assertThat(source.readOn(degrees(2, 1, 0, 2, 2), 1, false, List.of(99.0)))
                    .containsExactly(15.5 * 2 + 1, GAP);
        }
    }

    @Test
    void averagesOneBandWithoutItsNodataValueOrAnyMarker() throws Exception {
        Path file = folder.resolve("two.tif");
        Grid grid = degrees(3, 2, 0, 2, 1);
        try (RasterWriter writer = RasterWriter.create(file, grid, CellType.INT16, List.of("a", "b"))) {
            writer.write(1, Window.whole(grid), new double[] {1, 1, 1, 1, 1, 1});
            writer.write(2, Window.whole(grid), new double[] {4, GAP, 99, -1, 7, 7});
        }
        Grid one = new Grid(Crs.wgs84(), 1, 1, 0, 3, 0, 2, 0, -2);
        try (Raster source = Raster.open(file.toString())) {
            assertThat(source.readOn(one, 2, false, List.of(99.0, -1.0))).containsExactly(6);
            assertThat(source.readOn(one, 2, true, List.of())).containsExactly(7);
        }
    }

    @Test
    void coversCellsExactly() throws Exception {
        Grid grid = degrees(4, 2, 0, 2, 1);
        Geometry triangle = new WKTReader()
                .read("POLYGON ((0 0, 4 0, 0 2, 0 0), (0.25 0.25, 0.75 0.25, 0.75 0.75, 0.25 0.75, 0.25 0.25))");
        for (Geometry shape : List.of(triangle, triangle.reverse())) {
            Footprint footprint = new Footprint(shape, grid);
            assertThat(footprint.shares(Window.whole(grid)))
                    .containsExactly(new double[] {0.75, 0.25, 0, 0, 0.75, 1, 0.75, 0.25}, within(1e-12));
            assertThat(footprint.centres(Window.whole(grid))).containsExactly(1, 0, 0, 0, 0, 1, 1, 0);
            assertThat(footprint.shares(new Window(2, 1, 2, 1)))
                    .containsExactly(new double[] {0.75, 0.25}, within(1e-12));
        }
    }

    @Test
    void findsWesternShapesOnAGridThatRunsTo360() throws Exception {
        Geometry box = new WKTReader().read("POLYGON ((-90 0, 0 0, 0 90, -90 90, -90 0))");
        Grid grid = degrees(4, 1, 0, 90, 90);
        assertThat(new Footprint(box, grid).shares(Window.whole(grid))).containsExactly(0, 0, 0, 1);
    }

    @Test
    void measuresCellsOnTheGround() {
        Grid globe = degrees(36, 18, -180, 90, 10);
        assertThat(Arrays.stream(Extents.cellAreas(globe, Window.whole(globe))).sum())
                .isCloseTo(510_065_622, within(1.0));
        // Web Mercator doubles lengths at 60 degrees north.
        Grid mercator = new Grid(Crs.of("EPSG:3857"), 1, 1, 0, 1000, 0, 8_400_238, 0, -1000);
        assertThat(Extents.cellAreas(mercator, Window.whole(mercator))[0]).isCloseTo(0.25, withinPercentage(0.5));
    }
}
