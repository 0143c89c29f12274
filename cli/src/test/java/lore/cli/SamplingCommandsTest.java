package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import lore.core.input.Numbers;
import lore.core.table.Quantiles;
import lore.core.table.Table;
import lore.gis.tables.TableFiles;
import lore.gis.vector.VectorFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplingCommandsTest {

    @TempDir
    Path folder;

    private Path rasters;
    private Path output;

    @BeforeEach
    void makeRasters() throws IOException {
        rasters = Landscape.rasters(folder.resolve("rasters"), 0);
        output = folder.resolve("out.csv");
    }

    @Test
    void annotatesEveryRowAndKeepsItsColumns() throws IOException {
        Path points = Files.writeString(
                folder.resolve("p.csv"), "heat;Lat;Lon\n=1+1;46,01;10,01\nlake;47,99;10,01\nnowhere;;\n");
        Lore result = Lore.succeed("annotate", "--points", points, "--rasters", rasters, "--output", output);
        assertThat(output)
                .hasContent(
                        "heat,Lat,Lon,heat_2,rain\n'=1+1,\"46,01\",\"10,01\",0.25,25\nlake,\"47,99\",\"10,01\",,1975\nnowhere,,,,\n");
        assertThat(result.err()).contains("2 of 3 points");

        Lore.succeed(
                "annotate",
                "--points",
                points,
                "--rasters",
                rasters.resolve("rain.tif"),
                rasters.resolve("heat.tif"),
                "--labels",
                "mm",
                "C",
                "--drop-nodata",
                "--output",
                output);
        assertThat(Files.readAllLines(output))
                .containsExactly("heat,Lat,Lon,mm,C", "'=1+1,\"46,01\",\"10,01\",25,0.25");
        assertThat(Lore.refusal(
                        "annotate", "--points", points, "--rasters", rasters, "--labels", "one", "--output", output))
                .contains("2 bands");
    }

    @Test
    void drawsTheSameWeightedBackgroundForASeed() throws IOException {
        List<Object> command = List.of(
                "background",
                "--raster",
                rasters,
                "--area",
                Landscape.ranges(folder.resolve("a.geojson"), "a", 11.5, 14),
                "--count",
                200,
                "--distance-weights",
                3,
                "--output",
                output);
        Lore.succeed(command);
        String first = Files.readString(output);
        Table drawn = TableFiles.read(output);
        assertThat(Arrays.stream(Numbers.column(drawn.text("decimalLongitude"))).boxed())
                .hasSize(200)
                .allMatch(east -> east > 11.5 && east < 12);
        assertThat(Quantiles.median(Numbers.column(drawn.text("weight")))).isCloseTo(1, within(1e-6));
        Lore.succeed(command);
        assertThat(output).hasContent(first);
        assertThat(Lore.refusal("background", "--output", output)).contains("--raster");
    }

    @Test
    void summarisesPolygons() throws IOException {
        Lore.succeed(
                "zonal",
                "--polygons",
                Landscape.ranges(folder.resolve("z.geojson"), "east", 11, 12, "off", 20, 21),
                "--rasters",
                rasters,
                "--stats",
                "mean",
                "count",
                "--percentiles",
                100,
                "--output",
                output);
        assertThat(Files.readAllLines(output))
                .containsExactly(
                        "sciname,heat_mean,heat_count,heat_100pct,rain_mean,rain_count,rain_100pct",
                        "east,15,800,19.75,1000,800,1975",
                        "off,,0,,,0,");
    }

    @Test
    void writesGeoPackages() throws IOException {
        Path points = folder.resolve("points.gpkg");
        Path annotated = folder.resolve("annotated.gpkg");
        Path zones = folder.resolve("zones.gpkg");
        Lore.succeed(
                "background", "--raster", rasters, "--bbox", 11, 47, 11.05, 47.05, "--count", 3, "--output", points);
        Lore.succeed("annotate", "--points", points, "--rasters", rasters, "--output", annotated);
        Lore.succeed(
                "zonal",
                "--polygons",
                Landscape.ranges(folder.resolve("z.geojson"), "a", 11, 12),
                "--rasters",
                rasters,
                "--output",
                zones);

        try (VectorFile file = VectorFile.open(annotated)) {
            VectorFile.Features features = file.features();
            assertThat(features.attributes().text("heat").counts()).isEqualTo(Map.of("10.25", 3));
            assertThat(features.geometries().get(0).getCoordinate().x).isCloseTo(11.025, within(1e-9));
        }
        try (VectorFile file = VectorFile.open(zones)) {
            VectorFile.Features features = file.features();
            assertThat(Numbers.column(features.attributes().text("heat_mean"))).containsExactly(15);
            assertThat(features.geometries().get(0).getArea()).isEqualTo(2);
        }
    }
}
