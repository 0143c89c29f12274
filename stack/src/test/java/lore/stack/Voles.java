package lore.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.cli.Lore;
import lore.core.Text;

/** A small made-up split: two ranges that overlap from 10.8 to 11.2 degrees east, records in both, and four rasters. */
final class Voles {
    static final int RECORDS = 400;
    static final String HEADER =
            "gbifID,species,decimalLatitude,decimalLongitude,coordinateUncertaintyInMeters,locality";

    final Path folder;
    final List<String> rows = new ArrayList<>();
    private final Random random = new Random(7);
    private int lastId = 1000;

    Voles(Path folder) throws IOException {
        this.folder = folder;
        Files.writeString(
                folder.resolve("ranges.geojson"),
                Text.format(
                        "{\"type\":\"FeatureCollection\",\"features\":[%s,%s]}",
                        range("Microtus alpha", 9, 11.2), range("Microtus beta", 10.8, 13)));
        Files.createDirectories(folder.resolve("rasters"));
        for (int layer = 1; layer <= 4; layer++) {
            writeRaster(layer);
        }
        add(RECORDS);
    }

    private static String range(String taxon, double west, double east) {
        return Text.format("""
                {"type":"Feature","properties":{"sciname":"%1$s"},"geometry":{"type":"Polygon",
                "coordinates":[[[%2$s,48],[%3$s,48],[%3$s,51],[%2$s,51],[%2$s,48]]]}}""", taxon, west, east);
    }

    private void writeRaster(int layer) throws IOException {
        StringBuilder grid = new StringBuilder("ncols 60\nnrows 50\nxllcorner 8\nyllcorner 47\ncellsize 0.1\n");
        for (int cell = 0; cell < 3000; cell++) {
            grid.append((cell % 60) * layer + random.nextInt(20)).append(cell % 60 == 59 ? "\n" : " ");
        }
        Path text = Files.writeString(folder.resolve("grid.asc"), grid);
        Path raster = folder.resolve("rasters/layer" + layer + ".tif");
        gdal("gdal_translate", "-a_srs", "EPSG:4326", text, raster);
    }

    static void gdal(Object... command) throws IOException {
        Process tool =
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).start();
        assertThat(tool.onExit().join().exitValue()).isZero();
    }

    String newRow(int id) {
        return Text.format(
                "%d,Microtus vetus,%.4f,%.4f,100,\"Site %d, tab\t and \\ too\"",
                id, random.nextDouble(48.1, 50.9), random.nextDouble(9.1, 12.9), random.nextInt(1000));
    }

    void add(int count) {
        IntStream.range(0, count).forEach(i -> rows.add(newRow(++lastId)));
    }

    String table() {
        return firstRows(rows.size());
    }

    String firstRows(int count) {
        return HEADER + "\n" + String.join("\n", rows.subList(0, count)) + "\n";
    }

    List<Object> flagsWithoutFiles(String run) {
        return List.of(
                "--run-tag",
                run,
                "--output-dir",
                folder.resolve("runs"),
                "--source-taxa",
                "Microtus vetus",
                "--dest-taxa",
                "Microtus alpha",
                "Microtus beta",
                "--model",
                "regression",
                "--dpi",
                30);
    }

    List<Object> flagsWithoutRecords(String run) {
        Stream<Object> files =
                Stream.of("--ranges-file", folder.resolve("ranges.geojson"), "--raster-dir", folder.resolve("rasters"));
        return Stream.concat(flagsWithoutFiles(run).stream(), files).toList();
    }

    private List<Object> flags(String run) throws IOException {
        Path records = Files.writeString(folder.resolve("voles.csv"), table());
        return Stream.concat(flagsWithoutRecords(run).stream(), Stream.of("--occurrences-file", records))
                .toList();
    }

    Lore trySubmit(String run, Object... more) throws IOException {
        return Lore.run("submit", "--server", Stack.api(), flags(run), List.of(more));
    }

    Lore submit(String run, Object... more) throws IOException {
        Lore result = trySubmit(run, more);
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    Lore runLocally(String run, Object... more) throws IOException {
        return Lore.run("run", flags(run), List.of(more));
    }

    String result(String run, String file) throws IOException {
        return Files.readString(folder.resolve("runs").resolve(run).resolve(file));
    }

    /** The disambiguated.csv of a run from scratch in one process. */
    String expected(Object... more) throws IOException {
        String run = "local-" + UUID.randomUUID();
        Lore result = runLocally(run, more);
        assertThat(result.status()).as(result.err()).isZero();
        return result(run, "disambiguated.csv");
    }

    /** The run's file is the expected one, and PostGIS has each record once. */
    void assertWhole(String run, int revision, String expected) {
        assertThat(Api.artifact(run, revision, "disambiguated.csv")).isEqualTo(expected);
        assertThat(Stack.sql("select record_id from current_records where run = ?", run))
                .containsExactlyInAnyOrderElementsOf(
                        rows.stream().map(row -> row.split(",", -1)[0]).toList());
    }
}
