package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapCommandTest {
    private static final int ORANGE = 0xE69F00;
    private static final int SKY_BLUE = 0x56B4E9;

    @TempDir
    Path folder;

    @BeforeEach
    void writeResultsAndRanges() throws IOException {
        Files.writeString(folder.resolve("results.csv"), """
                gbifID,decimalLatitude,decimalLongitude,final_taxon,disambiguation_method
                1,40,-104,Aus bus,ml
                2,41,-96,Aus cus,ml
                3,39,-97,Aus cus,geo
                4,,,,excluded
                """);
        Files.writeString(folder.resolve("ranges.geojson"), """
                {"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"Aus_bus"},
                "geometry":{"type":"Polygon","coordinates":[[[-105,38],[-100,38],[-100,42],[-105,42],[-105,38]]]}}]}
                """);
    }

    private List<Object> map(Object... more) {
        return Stream.concat(
                        Stream.of(
                                "map",
                                "--disambiguated",
                                folder.resolve("results.csv"),
                                "--ranges-file",
                                folder.resolve("ranges.geojson"),
                                "--name-col",
                                "name",
                                "--output",
                                folder.resolve("map.png")),
                        Stream.of(more))
                .toList();
    }

    @Test
    void drawsEachTaxonInItsColourAndPlaceAtThePrintSize() throws IOException {
        Lore run = Lore.succeed(map("--dest-taxa", "Aus", "Bus dus", "--scale", 0.5));

        assertThat(run.err()).contains("no range for Bus dus").doesNotContain("for Aus");
        BufferedImage picture = ImageIO.read(folder.resolve("map.png").toFile());
        assertThat(picture.getWidth()).isEqualTo(1500);
        // 300 dpi is 11,811 pixels a metre, in the chunk that follows the header.
        assertThat(ByteBuffer.wrap(Files.readAllBytes(folder.resolve("map.png")))
                        .getInt(41))
                .isEqualTo(11_811);
        assertThat(topmostColumn(picture, ORANGE)).isLessThan(400);
        assertThat(topmostColumn(picture, SKY_BLUE)).isGreaterThan(1100);
    }

    @Test
    void aSpreadsheetsSpacesMakeNoNewTaxonAndALostPlaceIsNamed() throws IOException {
        Lore.succeed(map("--dest-taxa", "Aus", "--dpi", 30));
        byte[] clean = Files.readAllBytes(folder.resolve("map.png"));
        Path results = folder.resolve("results.csv");
        Files.writeString(
                results,
                Files.readString(results)
                        .replace("Aus cus,ml", "Aus\u00a0cus ,ML")
                        .replace("4,,,", "4,north,-97,"));

        assertThat(Lore.succeed(map("--dest-taxa", "Aus", "--dpi", 30)).err()).contains("line 5");
        assertThat(folder.resolve("map.png")).hasBinaryContent(clean);
    }

    @Test
    void refusesWhatItCannotDraw() throws IOException {
        assertThat(Lore.refusal(map("--dest-taxa", "Aus", "--scale", 5, "--dpi", 1200)))
                .contains("Lower --scale or --dpi");
        Files.writeString(folder.resolve("results.csv"), "gbifID,decimalLatitude,decimalLongitude\n1,40,-104\n");
        assertThat(Lore.refusal(map("--dest-taxa", "Aus"))).contains("results.csv needs the columns");
        assertThat(folder.resolve("map.png")).doesNotExist();
    }

    private static int topmostColumn(BufferedImage picture, int colour) {
        int[] pixels = picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
        return IntStream.range(0, pixels.length)
                        .filter(i -> (pixels[i] & 0xFFFFFF) == colour)
                        .findFirst()
                        .orElseThrow()
                % picture.getWidth();
    }
}
