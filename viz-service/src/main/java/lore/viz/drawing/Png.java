package lore.viz.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Encodes flat artwork as PNG. ImageIO tries five filters on every row, which takes longer than drawing the map. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final byte[] EIGHT_BIT_RGB = {8, 2, 0, 0, 0};
    private static final double METRES_PER_INCH = 0.0254;

    private Png() {}

    static byte[] of(BufferedImage rgb, double dpi) {
        int perMetre = (int) Math.round(dpi / METRES_PER_INCH);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(SIGNATURE);
        chunk(
                png,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(rgb.getWidth())
                        .putInt(rgb.getHeight())
                        .put(EIGHT_BIT_RGB)
                        .array());
        chunk(
                png,
                "pHYs",
                ByteBuffer.allocate(9)
                        .putInt(perMetre)
                        .putInt(perMetre)
                        .put((byte) 1)
                        .array());
        chunk(png, "IDAT", deflatedRows(rgb));
        chunk(png, "IEND", new byte[0]);
        return png.toByteArray();
    }

    private static byte[] deflatedRows(BufferedImage rgb) {
        int[] pixels = ((DataBufferInt) rgb.getRaster().getDataBuffer()).getData();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(4);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
            byte[] row = new byte[1 + 3 * rgb.getWidth()]; // its first byte says "no filter"
            for (int start = 0; start < pixels.length; start += rgb.getWidth()) {
                unpack(pixels, start, row);
                out.write(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static void unpack(int[] pixels, int start, byte[] row) {
        for (int at = 1, pixel = start; at < row.length; at += 3, pixel++) {
            row[at] = (byte) (pixels[pixel] >> 16);
            row[at + 1] = (byte) (pixels[pixel] >> 8);
            row[at + 2] = (byte) pixels[pixel];
        }
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length)
                .putInt(data.length)
                .put(type.getBytes(UTF_8))
                .put(data);
        CRC32 check = new CRC32();
        check.update(chunk.array(), 4, 4 + data.length);
        png.writeBytes(chunk.putInt((int) check.getValue()).array());
    }
}
