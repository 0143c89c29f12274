package lore.gis.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.gis.GdalTools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockSamplerTest {
    @TempDir
    Path folder;

    /** An ASCII grid with its south-west corner and cell size, turned into a GeoTIFF by gdal_translate. */
    private Path raster(double west, double south, double cell, String rows, String options) throws Exception {
        List<String> lines = rows.lines().toList();
        Path text = Files.writeString(
                folder.resolve("grid.asc"),
                Text.format(
                        "ncols %d\nnrows %d\nxllcorner %s\nyllcorner %s\ncellsize %s\n%s\n",
                        lines.get(0).split(" ", -1).length, lines.size(), west, south, cell, rows));
        Path tif = folder.resolve("grid.tif");
        GdalTools.run(
                "",
                Stream.concat(Stream.of(("gdal_translate -q " + options).split(" ", -1)), Stream.of(text, tif))
                        .toArray());
        return tif;
    }

    private interface Reading {
        double[] read(BlockSampler sampler, Raster raster, int band, List<Double> markers);
    }

    private static double at(Path file, double latitude, double longitude, Reading reading, Double... markers) {
        try (Raster raster = Raster.open(file.toString())) {
            BlockSampler sampler = new BlockSampler(new double[] {latitude}, new double[] {longitude});
            return reading.read(sampler, raster, 1, List.of(markers))[0];
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-ot Byte -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32 -co COMPRESS=LZW",
                "-ot Int16 -co BLOCKYSIZE=1 -co COMPRESS=DEFLATE",
                "-ot UInt16 -co ENDIANNESS=BIG",
                "-ot Int32 -co BIGTIFF=YES",
                "-ot UInt32 -co BLOCKYSIZE=7",
                "-ot Float32 -co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=3",
                "-ot Float64"
            })
    void agreesWithGdallocationinfoOnAProjectedRaster(String layout) throws Exception {
        SplittableRandom random = new SplittableRandom(2);
        String rows = Stream.generate(
                        () -> random.ints(50, 0, 250).mapToObj(String::valueOf).collect(Collectors.joining(" ")))
                .limit(70)
                .collect(Collectors.joining("\n"));
        Path file = raster(500_000, 4_200_000, 1000, rows, "-a_srs EPSG:32610 " + layout);
        double[] latitudes = random.doubles(200, 37.9, 38.6).toArray();
        double[] longitudes = random.doubles(200, -123.1, -122.3).toArray();
        String points = IntStream.range(0, 200)
                .mapToObj(i -> longitudes[i] + " " + latitudes[i] + "\n")
                .collect(Collectors.joining());
        double[] expected = GdalTools.run(points, "gdallocationinfo", "-wgs84", "-valonly", file)
                .lines()
                .mapToDouble(line -> line.isEmpty() ? Double.NaN : Double.parseDouble(line))
                .toArray();

        try (Raster raster = Raster.open(file.toString())) {
            assertThat(new BlockSampler(latitudes, longitudes).containing(raster, 1, List.of()))
                    .isEqualTo(expected);
        }
        assertThat(Arrays.stream(expected).filter(Double::isNaN).count()).isBetween(1L, 150L);
    }

    @Test
    void bilinearIsAnchoredOnCellCentresAndScaled() throws Exception {
        Path file = raster(0, 0, 1, "0 10\n20 30", "-a_srs EPSG:4326 -a_scale 0.1 -a_offset 5");

        assertThat(at(file, 1.5, 1.5, BlockSampler::bilinear)).isCloseTo(6, within(1e-9));
        assertThat(at(file, 1, 1, BlockSampler::bilinear)).isCloseTo(6.5, within(1e-9));
        assertThat(at(file, 1.5, 0.75, BlockSampler::bilinear)).isCloseTo(5.25, within(1e-9));
    }

    @Test
    void aGapIsNeverBlendedIn() throws Exception {
        Path declared = raster(0, 0, 1, "100 100\n100 255", "-a_srs EPSG:4326 -a_nodata 255");
        assertThat(at(declared, 1, 1, BlockSampler::bilinear)).isEqualTo(100);
        assertThat(at(declared, 0.5, 1.5, BlockSampler::bilinear)).isNaN();

        Path undeclared = raster(0, 0, 1, "100 100\n100 255", "-a_srs EPSG:4326");
        assertThat(at(undeclared, 1, 1, BlockSampler::bilinear, 255.0)).isEqualTo(100);
    }

    @Test
    void aFloatMarkerIsComparedAsAFloat() throws Exception {
        Path file = raster(0, 0, 1, "-3.4e38 1.5", "-a_srs EPSG:4326 -ot Float32");

        assertThat(at(file, 0.5, 0.5, BlockSampler::containing, -3.4e38)).isNaN();
    }

    @Test
    void offTheRasterIsMissingButTheFarEdgeIsTheLastCell() throws Exception {
        Path small = raster(0, 0, 1, "1 2\n3 4", "-a_srs EPSG:4326");
        assertThat(at(small, 1, -0.5, BlockSampler::bilinear)).isNaN();
        assertThat(at(small, 1, 3, BlockSampler::containing)).isNaN();

        Path globe = raster(-180, -90, 90, "1 2 3 4\n5 6 7 8", "-a_srs EPSG:4326");
        assertThat(at(globe, 45, 180, BlockSampler::containing)).isEqualTo(4);
        assertThat(at(globe, -90, 180, BlockSampler::containing)).isEqualTo(8);
        assertThat(at(globe, 45, 180, BlockSampler::bilinear)).isCloseTo(2.5, within(1e-9));
    }

    @Test
    void longitudesMayRunFrom0To360() throws Exception {
        Path globe = raster(0, -90, 90, "1 2 3 4\n5 6 7 8", "-a_srs EPSG:4326");

        assertThat(at(globe, 45, -45, BlockSampler::containing)).isEqualTo(4);
    }

    @Test
    void slopeAllowsForLatitudeAndKeepsGaps() throws Exception {
        Path file =
                raster(0, 59.985, 0.01, "0 558 1116 -9\n0 558 1116 -9\n0 558 1116 -9", "-a_srs EPSG:4326 -a_nodata -9");

        // A hundredth of a degree of longitude at 60 degrees north is 558 m.
        assertThat(at(file, 60, 0.015, BlockSampler::slope)).isCloseTo(45, within(0.001));
        assertThat(at(file, 60, 0.025, BlockSampler::slope)).isCloseTo(45, within(0.001));
        assertThat(at(file, 60, 0.035, BlockSampler::slope)).isNaN();
    }

    @Test
    void aCutOffRasterIsNamed() throws Exception {
        Path file = raster(0, 0, 0.1, ("7 ".repeat(99) + "7\n").repeat(100), "-a_srs EPSG:4326 -ot Float64");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 20_000));

        assertThatThrownBy(() -> at(file, 0.05, 0.05, BlockSampler::containing))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("grid.tif");
    }
}
