package lore.cli;

import static lore.cli.Landscape.STRIP_KM2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RichnessCommandTest {

    @TempDir
    Path folder;

    private double[] bandsAt(double latitude, double longitude, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToDouble(band -> Landscape.at(folder.resolve("out/richness.tif"), band, latitude, longitude))
                .toArray();
    }

    @Test
    void sumsRastersAndRangesInEachWeighting() throws IOException {
        Path rasters = Files.createDirectory(folder.resolve("species"));
        Landscape.write(rasters.resolve("Aus_bus.tif"), cell -> cell % 2);
        Landscape.write(rasters.resolve("Aus_dus.tif"), cell -> 0);
        Path table = Files.writeString(
                folder.resolve("t.csv"),
                "Scientific name;Red List category;Range (km2)\nAus bus;Critically Endangered;500\naus cus;vu;\n");
        Lore result = Lore.succeed(
                "richness",
                "--rasters",
                rasters,
                "--ranges-file",
                Landscape.ranges(folder.resolve("r.geojson"), "Aus cus", 10.25, 11.25),
                "--species-table",
                table,
                "--threat-weights",
                "VU=2",
                "--cell-size",
                0.5,
                "--output",
                folder.resolve("out"));

        assertThat(bandsAt(47, 10.7, 2)).containsExactly(1.5, 7);
        assertThat(bandsAt(47, 11.2, 2)).containsExactly(1, 6);
        assertThat(bandsAt(47, 10.7, 4)[2]).isCloseTo(0.5 / 500 + 1 / STRIP_KM2, withinPercentage(0.01));
        assertThat(bandsAt(47, 10.7, 4)[3]).isCloseTo(1.5 / STRIP_KM2, withinPercentage(0.01));
        assertThat(result.err()).contains("Nowhere on the richness map: Aus dus", "With no category");
        assertThat(ImageIO.read(folder.resolve("out/threat.png").toFile()).getWidth())
                .isEqualTo(2160);
    }

    @Test
    void aListedRangeIsNotTakenForThatOfTheOldNameThatATaxonKept() throws IOException {
        Path run = folder.resolve("run");
        Lore.succeed(
                "run",
                "--data-dir",
                run,
                "--occurrences-file",
                Files.writeString(
                        folder.resolve("o.csv"), "lat,lon,scientificName\n47,10.5,Aus bus\n47,11.5,Aus bus\n"),
                "--raster-dir",
                Landscape.rasters(folder.resolve("rasters"), 0),
                "--source-taxa",
                "Aus bus",
                "--dest-taxa",
                "Aus",
                "--ranges-file",
                Landscape.ranges(folder.resolve("r.geojson"), "Aus bus", 10, 11, "Aus cus", 11, 12),
                "--model",
                "range-rule",
                "--dpi",
                30);

        Lore.succeed(
                "richness",
                "--data-dir",
                run,
                "--species-table",
                Files.writeString(folder.resolve("t.csv"), "species,range_km2\nAus bus,500\n"),
                "--cell-size",
                0.5,
                "--output",
                folder.resolve("out"));

        // Equal weights come first, before and after.
        assertThat(bandsAt(47.2, 10.7, 4)[2]).isCloseTo(1 / (2 * STRIP_KM2), withinPercentage(0.01));
        assertThat(bandsAt(47.2, 10.7, 4)[3]).isCloseTo(1 / 500.0, withinPercentage(0.01));
    }

    @Test
    void refusesWhatItCannotSum() throws IOException {
        Path ranges = Landscape.ranges(folder.resolve("r.geojson"), "Aus bus", 10, 11);
        Path raster = Landscape.write(folder.resolve("aus_bus.tif"), cell -> -9999);
        List<Object> command = List.of("richness", "--output", folder.resolve("out"));
        assertThat(Lore.refusal(command, "--ranges-file", ranges, "--cell-size", 1e-5))
                .contains("20,000,000", "--cell-size");
        assertThat(Lore.refusal(command, "--ranges-file", ranges, "--rasters", raster))
                .contains("given twice");
        assertThat(Lore.refusal(command, "--rasters", raster)).contains("--nodata");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void findsASpeciesWithinARastersLongerName() throws IOException {
        Path rasters = Files.createDirectory(folder.resolve("species"));
        Landscape.write(rasters.resolve("Aus_bus_10p_cut.tif"), cell -> 1);
        Landscape.write(rasters.resolve("Aus_buster_10p_cut.tif"), cell -> 1);
        Path table = Files.writeString(folder.resolve("t.csv"), "species,category,km2\nAus bus,EN,500\n");
        List<Object> command =
                List.of("richness", "--rasters", rasters, "--species-table", table, "--output", folder.resolve("out"));

        assertThat(Lore.succeed(command).err()).contains("add nothing to that weighting: Aus buster 10p cut.");
        assertThat(bandsAt(47, 11, 3)).containsExactly(2, 4, 1 / 500f);

        Files.writeString(table, "species,km2\nBus aus,500\n");
        assertThat(Lore.refusal(command)).contains("names none of the species", "Bus aus", "Aus bus 10p cut");
    }
}
