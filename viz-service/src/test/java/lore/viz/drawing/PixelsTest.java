package lore.viz.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PixelsTest {
    private static BufferedImage noise(int width, int height, int type) {
        BufferedImage image = new BufferedImage(width, height, type);
        image.setRGB(
                0,
                0,
                width,
                height,
                new SplittableRandom(height).ints((long) width * height).toArray(),
                0,
                width);
        return image;
    }

    private static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 256, 257, 900})
    void aPngOfAnyHeightReadsBackWithItsChecksum(int height) throws IOException {
        BufferedImage image = noise(120, height, BufferedImage.TYPE_INT_RGB);

        byte[] png = Png.of(image, 72);

        assertThat(pixels(ImageIO.read(new ByteArrayInputStream(png)))).isEqualTo(pixels(image));
        // ImageIO stops at the last pixel, and zlib goes on to the checksum.
        int data = new String(png, StandardCharsets.ISO_8859_1).indexOf("IDAT") + 4;
        assertThat(new InflaterInputStream(new ByteArrayInputStream(png, data, png.length)).readAllBytes())
                .hasSize(height * (1 + 3 * 120));
    }

    @ParameterizedTest
    @CsvSource({"10,10", "3,3", "18,16", "-40,10"})
    void stampsAsJava2dDraws(int x, int y) {
        BufferedImage picture = noise(12, 10, BufferedImage.TYPE_INT_ARGB);
        BufferedImage page = noise(40, 40, BufferedImage.TYPE_INT_RGB);
        BufferedImage expected = noise(40, 40, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = expected.createGraphics();
        graphics.clipRect(4, 2, 50, 32);
        graphics.drawImage(picture, 2 * x - 6, 2 * y - 5, null);

        new Stamper(page, 2, new Rectangle2D.Double(2, 1, 25, 16)).stamp(picture, new Point2D.Double(x, y));

        assertThat(page.getRaster().getPixels(0, 0, 40, 40, new double[4800]))
                .containsExactly(expected.getRaster().getPixels(0, 0, 40, 40, new double[4800]), within(1.0));
    }
}
