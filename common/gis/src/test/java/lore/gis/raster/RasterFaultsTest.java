package lore.gis.raster;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.gis.GdalTools;
import lore.gis.geodesy.Crs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RasterFaultsTest {

    @TempDir
    Path folder;

    private Path plain;

    @BeforeEach
    void writeRaster() throws IOException {
        plain = folder.resolve("plain.tif");
        RasterWriter.write(
                plain,
                new Grid(Crs.wgs84(), 100, 100, 0, 0.1, 0, 10, 0, -0.1),
                RasterWriter.CellType.FLOAT32,
                new Random(1).doubles(10_000).toArray());
    }

    private static double[] corners(Path file) {
        try (Raster raster = Raster.open(file.toString())) {
            return new BlockSampler(new double[] {0.01, 9.99}, new double[] {9.99, 0.01})
                    .containing(raster, 1, List.of());
        }
    }

    private Path converted(String name, String... options) throws Exception {
        Path file = folder.resolve(name);
        GdalTools.run(
                "",
                Stream.of(Stream.of("gdal_translate", "-q"), Stream.of(options), Stream.of(plain, file))
                        .flatMap(words -> words)
                        .toArray());
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "GTiff,tif",
        "COG,tif",
        "ENVI,bsq",
        "EHdr,bil",
        "AAIGrid,asc",
        "GSAG,grd",
        "netCDF,nc",
        "HFA,img",
        "RRASTER,grd",
        "RST,rst",
        "SAGA,sdat"
    })
    void readsEachFormatAndRefusesItCutShort(String format, String extension) throws Exception {
        Path file = converted("copy." + extension, "-of", format, "-a_nodata", "-1");
        assertThat(corners(file)).containsExactly(corners(plain), within(1e-7));
        Path data = format.equals("RRASTER") ? folder.resolve("copy.gri") : file;
        Files.write(data, Arrays.copyOf(Files.readAllBytes(data), (int) Files.size(data) / 2));
        assertThatThrownBy(() -> corners(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("copy." + extension, "cut short");
    }

    @Test
    void takesAVrtOnlyFromItsOwnUserAndUnderItsOwnName() throws Exception {
        Path vrt = converted("view.vrt", "-of", "VRT");
        assertThat(corners(vrt)).containsExactly(corners(plain));
        assertThat(RasterDrivers.open(vrt.toString(), "view.vrt", true)).isNull();
        Path disguised = Files.copy(vrt, folder.resolve("view.tif"));
        assertThatThrownBy(() -> corners(disguised))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no format that LORE takes");
    }

    @Test
    void opensNothingThatAnUploadsSideFilesName() throws Exception {
        Path upload = converted("upload.tif", "-a_nodata", "none");
        Files.move(
                converted("mask.vrt", "-of", "VRT", "-ot", "Byte", "-mo", "INTERNAL_MASK_FLAGS_1=2"),
                folder.resolve("upload.tif.msk"));
        assertThatThrownBy(() -> RasterDrivers.open(upload.toString(), "upload.tif", true))
                .hasMessageContaining("upload.tif.msk");
        Files.copy(plain, folder.resolve("upload.tif.msk"), StandardCopyOption.REPLACE_EXISTING);
        requireNonNull(RasterDrivers.open(upload.toString(), "upload.tif", true))
                .delete();
        try (RangeServer server = new RangeServer(plain)) {
            Files.writeString(
                    folder.resolve("upload.tif.aux.xml"),
                    "<PAMDataset><Metadata domain=\"OVERVIEWS\"><MDI key=\"OVERVIEW_FILE\">/vsicurl/http://"
                            + server.authority() + "/plain.tif</MDI></Metadata></PAMDataset>");
            assertThatThrownBy(() -> RasterDrivers.open(upload.toString(), "upload.tif", true))
                    .hasMessageContaining("names another file");
            assertThat(server.requests).hasValue(0);
        }
    }

    private static void assertTakenAsUpload(Path file) {
        requireNonNull(RasterDrivers.open(file.toString(), "upload", true)).delete();
    }

    private static void assertRefusedAsUpload(Path file, String why) {
        assertThatThrownBy(() -> RasterDrivers.open(file.toString(), "upload", true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(why);
    }

    @Test
    void takesNetCdf4OnlyFromItsOwnUser() throws Exception {
        assertTakenAsUpload(converted("classic.nc", "-of", "netCDF"));
        Path hdf = converted("four.nc", "-of", "netCDF", "-co", "FORMAT=NC4");
        assertThat(corners(hdf)).containsExactly(corners(plain));
        assertRefusedAsUpload(hdf, "netCDF-4");

        // HDF5 may start after a block of anything.
        Path padded = Files.write(folder.resolve("padded.nc"), new byte[512]);
        Files.write(padded, Files.readAllBytes(hdf), StandardOpenOption.APPEND);
        assertThat(RasterDrivers.open(padded.toString(), "padded.nc", true)).isNull();
    }

    @Test
    void takesAnErdasSpillFileOnlyFromItsOwnUser() throws Exception {
        assertTakenAsUpload(converted("whole.img", "-of", "HFA"));
        Path spilled = converted("spilled.img", "-of", "HFA", "-co", "USE_SPILL=YES");
        assertThat(corners(spilled)).containsExactly(corners(plain));
        assertRefusedAsUpload(spilled, "spill file");
    }

    @Test
    void anUploadsSideFilesAreEmptyOrTiff() throws Exception {
        Path overviews = Files.createFile(folder.resolve("plain.tif.ovr"));
        assertTakenAsUpload(plain);

        // Raw cells may be any bytes, and GDAL would try these as a VRT first.
        Files.copy(converted("raw.bsq", "-of", "ENVI"), overviews, StandardCopyOption.REPLACE_EXISTING);
        Files.move(folder.resolve("raw.hdr"), folder.resolve("plain.tif.hdr"));
        assertRefusedAsUpload(plain, "plain.tif.ovr");

        Files.delete(overviews);
        GdalTools.run("", "gdaladdo", "-q", "--config", "USE_RRD", "YES", plain, 2);
        assertRefusedAsUpload(plain, "plain.aux");
    }

    @Test
    void refusesRastersTooLargeToDecodeOrToWrite() throws Exception {
        Path strip = folder.resolve("strip.tif");
        GdalTools.run(
                "",
                "gdal_create",
                "-outsize",
                20_000,
                10_000,
                "-ot",
                "Float32",
                "-a_ullr",
                0,
                10,
                20,
                0,
                "-co",
                "SPARSE_OK=YES",
                "-co",
                "COMPRESS=LZW",
                "-co",
                "BLOCKYSIZE=10000",
                strip);
        assertThatThrownBy(() -> corners(strip))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("TILED=YES");
        Grid vast = new Grid(Crs.wgs84(), 50_000, 50_000, 0, 1e-4, 0, 10, 0, -1e-4);
        assertThatThrownBy(() ->
                        RasterWriter.create(folder.resolve("vast.tif"), vast, RasterWriter.CellType.BYTE, List.of("")))
                .hasMessageContaining("2,000,000,000");
        assertThat(folder.resolve("vast.tif")).doesNotExist();
    }
}
