package lore.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.storage.Json;
import lore.core.storage.WholeFiles;
import lore.core.table.ParquetInput;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.gis.tables.TableFiles;

/**
 * A split small enough to work out by hand. Two ranges are boxes from 1°S to 1°N: Aus albus from 0° to 2.2°E, and Aus
 * brevis from 1.8° to 4°E. The ground rises eastward, 100 m a degree.
 */
final class EquatorStudy {
    static final double METRES_IN_A_DEGREE = 111_319.49;
    static final String ALBUS = "Aus albus";
    static final String BREVIS = "Aus brevis";
    private static final String HEADER =
            "gbifID,scientificName,decimalLatitude,decimalLongitude,coordinateUncertaintyInMeters,eventDate,note";

    final Path folder;
    final List<String> records = new ArrayList<>();
    private final List<String> ranges = new ArrayList<>();

    EquatorStudy(Path folder) {
        this.folder = folder;
        range(ALBUS, 0, -1, 2.2, 1).range(BREVIS, 1.8, -1, 4, 1);
        StringBuilder grid =
                new StringBuilder("ncols 14\nnrows 8\nxllcorner -1\nyllcorner -2\ncellsize 0.5\nNODATA_value -9999\n");
        grid.append((IntStream.range(0, 14)
                                .mapToObj(column -> Text.plain(-75 + 50.0 * column))
                                .collect(joining(" ")) + "\n")
                .repeat(8));
        write("rasters/elevation.asc", grid.toString());
    }

    EquatorStudy range(String taxon, double west, double south, double east, double north) {
        ranges.add(Text.format(
                "{\"type\":\"Feature\",\"properties\":{\"sciname\":\"%s\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[%2$s,%3$s],[%4$s,%3$s],[%4$s,%5$s],[%2$s,%5$s],[%2$s,%3$s]]]}}",
                taxon, west, south, east, north));
        return this;
    }

    EquatorStudy record(String id, Object latitude, Object longitude, Object uncertainty) {
        return record(id, ALBUS, latitude, longitude, uncertainty, "");
    }

    EquatorStudy record(String id, String name, Object latitude, Object longitude, Object uncertainty, String note) {
        records.add(Text.format("%s,%s,%s,%s,%s,2001-07-02,%s", id, name, latitude, longitude, uncertainty, note));
        return this;
    }

    /** Records spread evenly over both ranges and a little beyond, each good to 100 m. */
    EquatorStudy scatter(int count, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < count; i++) {
            record(
                    seed + "-" + i,
                    Text.format("%.5f", random.nextDouble(-1.05, 1.05)),
                    Text.format("%.5f", random.nextDouble(0.01, 4.05)),
                    100);
        }
        return this;
    }

    Path write(String name, String text) {
        WholeFiles.writeText(folder.resolve(name), text);
        return folder.resolve(name);
    }

    Path occurrences() {
        return write("occurrences.csv", HEADER + "\n" + String.join("\n", records) + "\n");
    }

    Path ranges() {
        return write(
                "ranges.geojson", "{\"type\":\"FeatureCollection\",\"features\":[" + String.join(",", ranges) + "]}");
    }

    /** The arguments of lore run, into a folder of this name. The flags may name other taxa. */
    Object[] command(String run, Object... flags) {
        List<Object> given = List.of(flags);
        return new Object[] {
            "run",
            "--data-dir",
            folder.resolve(run),
            "--occurrences-file",
            occurrences(),
            "--ranges-file",
            ranges(),
            "--raster-dir",
            folder.resolve("rasters"),
            "--dpi",
            30,
            given.contains("--source-taxa") ? List.of() : List.of("--source-taxa", ALBUS),
            given.contains("--dest-taxa") ? List.of() : List.of("--dest-taxa", ALBUS, BREVIS),
            given
        };
    }

    Result run(String run, Object... flags) {
        return new Result(folder.resolve(run), Lore.succeed(command(run, flags)));
    }

    /** With no model to fit, for tests of all that comes before and after. */
    Result runByRule(Object... flags) {
        return run(
                "run",
                Stream.concat(Stream.of("--model", "range-rule"), Stream.of(flags))
                        .toArray());
    }

    record Result(Path folder, Lore lore) {
        Table table() {
            return TableFiles.read(folder.resolve("disambiguated.csv"));
        }

        /** The cells of one record of disambiguated.csv, by column. */
        Map<String, String> row(String id) {
            Table table = table();
            int row = Rows.where(table.size(), i -> table.text("gbifID").text(i).equals(id))[0];
            return table.names().stream()
                    .collect(Collectors.toMap(
                            name -> name, name -> table.text(name).text(row)));
        }

        double number(String id, String column) {
            return Double.parseDouble(row(id).get(column));
        }

        double feature(String id, String column) {
            Table table = ParquetInput.read(folder.resolve("features.parquet"));
            return Double.parseDouble(table.column(column)
                    .text(
                            Rows.where(
                                    table.size(),
                                    i -> table.text("gbifID").text(i).equals(id))[0]));
        }

        String text(String file) throws IOException {
            return Files.readString(folder.resolve(file));
        }

        JsonNode json(String file) throws IOException {
            return Json.MAPPER.readTree(text(file));
        }

        /** The stages that did work and wrote something. */
        List<String> stagesRun() throws IOException {
            return json("manifest.json").get("stages").properties().stream()
                    .filter(stage -> !stage.getValue().get("skipped").asBoolean()
                            && !stage.getValue().get("outputs").isEmpty())
                    .map(Map.Entry::getKey)
                    .toList();
        }
    }
}
