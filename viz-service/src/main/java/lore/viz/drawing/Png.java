package lore.viz.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import lore.core.Parallel;

/** Encodes flat artwork as PNG. ImageIO tries five filters on every row, which takes longer than drawing the map. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final byte[] EIGHT_BIT_RGB = {8, 2, 0, 0, 0};
    private static final double METRES_PER_INCH = 0.0254;

    private static final byte[] ZLIB_HEADER = {0x78, 0x5e};
    private static final byte[] LAST_BLOCK = {3, 0};
    private static final int ADLER_MODULUS = 65_521;
    private static final int ROWS_IN_BAND = 256;
    private static final int LEVEL = 2;

    private record Band(byte[] deflated, long adler, long length) {}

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

    /** A zlib stream, of bands that are deflated side by side. */
    private static byte[] deflatedRows(BufferedImage rgb) {
        List<Band> bands = Parallel.map(
                (rgb.getHeight() + ROWS_IN_BAND - 1) / ROWS_IN_BAND,
                Parallel.FEW,
                band -> deflate(rgb, band * ROWS_IN_BAND, Math.min(rgb.getHeight(), (band + 1) * ROWS_IN_BAND)));
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        stream.writeBytes(ZLIB_HEADER);
        // Adler-32 is a sum of the bytes plus one, and a sum of those sums.
        long sum = 1;
        long sums = 0;
        for (Band band : bands) {
            stream.writeBytes(band.deflated());
            sums = (sums + (band.adler() >>> 16) + band.length() * (sum + ADLER_MODULUS - 1)) % ADLER_MODULUS;
            sum = (sum + (band.adler() & 0xffff) + ADLER_MODULUS - 1) % ADLER_MODULUS;
        }
        stream.writeBytes(LAST_BLOCK);
        stream.writeBytes(
                ByteBuffer.allocate(4).putInt((int) (sums << 16 | sum)).array());
        return stream.toByteArray();
    }

    private static Band deflate(BufferedImage rgb, int top, int bottom) {
        int[] pixels = ((DataBufferInt) rgb.getRaster().getDataBuffer()).getData();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Adler32 check = new Adler32();
        Deflater deflater = new Deflater(LEVEL, true);
        try {
            OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16, true);
            byte[] row = new byte[1 + 3 * rgb.getWidth()]; // its first byte says "no filter"
            for (int y = top; y < bottom; y++) {
                unpack(pixels, y * rgb.getWidth(), row);
                check.update(row);
                out.write(row);
            }
            out.flush(); // ends on a whole byte, so the next band can follow
            return new Band(packed.toByteArray(), check.getValue(), (long) row.length * (bottom - top));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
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
