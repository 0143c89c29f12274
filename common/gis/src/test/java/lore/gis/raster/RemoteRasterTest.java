package lore.gis.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.gis.Gdal;
import lore.gis.geodesy.Crs;
import lore.gis.layers.RasterStack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteRasterTest {

    private static final int SIDE = 4096;

    @TempDir
    static Path folder;

    private static double[] values;

    /** 256 tiles of noise, 64 KB each, that hardly compress. */
    @BeforeAll
    static void writeRaster() throws IOException {
        values = new Random(1).ints(SIDE * SIDE, 0, 255).asDoubleStream().toArray();
        RasterWriter.write(
                folder.resolve("r.tif"),
                new Grid(Crs.wgs84(), SIDE, SIDE, 0, 1 / 256.0, 0, 16, 0, -1 / 256.0),
                RasterWriter.CellType.BYTE,
                values);
    }

    @AfterAll
    static void freeValues() {
        values = new double[0];
    }

    /** 1,200 points in 24 tiles: three rows of eight neighbours. */
    @ParameterizedTest
    @ValueSource(strings = {"/vsicurl/", "/vsis3/"})
    void readsOnlyTouchedBlocksAndNeighboursTogether(String protocol) throws IOException {
        Random random = new Random(2);
        double[] latitudes = random.doubles(1200, 7, 10).toArray();
        double[] longitudes = random.doubles(1200, 4, 12).toArray();
        try (RangeServer server = new RangeServer(folder.resolve("r.tif"))) {
            Map.of(
                            "AWS_S3_ENDPOINT",
                            server.authority(),
                            "AWS_HTTPS",
                            "NO",
                            "AWS_VIRTUAL_HOSTING",
                            "FALSE",
                            "AWS_NO_SIGN_REQUEST",
                            "YES")
                    .forEach(Gdal::configure);
            try (Raster raster = Raster.open(
                    protocol + (protocol.contains("s3") ? "bucket" : "http://" + server.authority()) + "/r.tif")) {
                int opening = server.requests.getAndSet(0);
                long header = server.bytes.getAndSet(0);
                assertThat(new BlockSampler(latitudes, longitudes).containing(raster, 1, List.of()))
                        .containsExactly(IntStream.range(0, 1200)
                                .mapToDouble(i -> values[
                                        ((int) ((16 - latitudes[i]) * 256)) * SIDE + (int) (longitudes[i] * 256)])
                                .toArray());
                System.out.println(Text.format(
                        "%s: %d requests and %,d bytes to open, %s and %,d bytes to sample, of %,d",
                        protocol,
                        opening,
                        header,
                        server.requests,
                        server.bytes.get(),
                        Files.size(folder.resolve("r.tif"))));
                assertThat(server.requests).hasValue(3);
                assertThat(server.bytes).hasValueBetween(24L * 65_000, 24L * 65_600 + 3 * 32_768);
            }
        }
    }

    @Test
    void keepsASignedAddressOutOfMessages() throws IOException {
        try (RangeServer server = new RangeServer(folder.resolve("r.tif"))) {
            assertThat(RasterStack.at(List.of("http://" + server.authority() + "/r.tif?key=secret"), List.of())
                            .names())
                    .containsExactly("r");
            assertThatThrownBy(() ->
                            RasterStack.at(List.of("http://" + server.authority() + "/gone.tif?key=secret"), List.of()))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("gone.tif", "404")
                    .hasMessageNotContaining("secret");
        }
    }
}
