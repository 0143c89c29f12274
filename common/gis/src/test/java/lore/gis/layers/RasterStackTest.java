package lore.gis.layers;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lore.core.input.Numbers;
import lore.core.stage.Progress;
import lore.core.table.Table;
import lore.gis.GdalTools;
import lore.gis.geodesy.Crs;
import lore.gis.raster.Grid;
import lore.gis.raster.RasterWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RasterStackTest {

    @TempDir
    Path folder;

    @Test
    void agreesWithGdallocationinfoOnAnyGrid() throws Exception {
        Random random = new Random(4);
        Path degrees = folder.resolve("a.tif");
        Path twoBands = folder.resolve("b.tif");
        RasterWriter.write(
                degrees,
                new Grid(Crs.wgs84(), 60, 40, 10, 0.05, 0, 50, 0, -0.05),
                RasterWriter.CellType.FLOAT32,
                random.doubles(2400).toArray());
        GdalTools.run(
                "", "gdalwarp", "-q", "-t_srs", "EPSG:32632", "-ot", "Float64", degrees, folder.resolve(".utm.tif"));
        GdalTools.run(
                "",
                "gdal_translate",
                "-q",
                "-b",
                1,
                "-b",
                1,
                "-ot",
                "Int32",
                "-a_nodata",
                "none",
                "-scale_1",
                0,
                1,
                0,
                2e9,
                "-scale_2",
                0,
                1,
                0,
                99,
                folder.resolve(".utm.tif"),
                twoBands);
        double[] latitudes = random.doubles(50, 48.2, 49.8).toArray();
        double[] longitudes = random.doubles(50, 10.2, 12.8).toArray();
        String points = IntStream.range(0, 50)
                .mapToObj(i -> longitudes[i] + " " + latitudes[i] + "\n")
                .collect(joining());

        Table values = RasterStack.at(List.of(folder.toString()), List.of())
                .sample(latitudes, longitudes, false, 2, Progress.SILENT);

        assertThat(values.names()).containsExactly("a", "b_1", "b_2");
        for (int i = 0; i < 3; i++) {
            double[] expected = GdalTools.run(
                            points,
                            "gdallocationinfo",
                            "-wgs84",
                            "-valonly",
                            "-b",
                            Math.max(1, i),
                            i == 0 ? degrees : twoBands)
                    .lines()
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(Numbers.column(values.text(values.names().get(i)))).containsExactly(expected, within(1e-7));
        }
    }
}
