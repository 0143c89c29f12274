package lore.core.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;

/** Parquet's hybrid of runs and packed bits, an array at a time. The library's goes value by value, which is slow. */
final class PackedInts {
    private static final int GROUP = 8;

    private PackedInts() {}

    /** One run of a value that takes so many bits. */
    static BytesInput repeated(int value, int count, int width) {
        byte[] bytes = ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(value)
                .array();
        return BytesInput.concat(BytesInput.fromUnsignedVarInt(count << 1), BytesInput.from(bytes, 0, (width + 7) / 8));
    }

    /** The first {@code count} values. Runs among them are left to the compressor. */
    static BytesInput packed(int[] values, int count, int width) {
        byte[] bytes = new byte[groups(count) * width];
        long bits = 0;
        int held = 0;
        int at = 0;
        for (int i = 0; i < count; i++) {
            bits |= (long) values[i] << held;
            for (held += width; held >= Byte.SIZE; held -= Byte.SIZE) {
                bytes[at++] = (byte) bits;
                bits >>>= Byte.SIZE;
            }
        }
        if (held > 0) {
            bytes[at] = (byte) bits;
        }
        return groupsOf(bytes, count);
    }

    /** Values of one bit. */
    static BytesInput packed(BitSet values, int count) {
        return groupsOf(Arrays.copyOf(values.toByteArray(), groups(count)), count);
    }

    private static BytesInput groupsOf(byte[] bytes, int count) {
        return BytesInput.concat(BytesInput.fromUnsignedVarInt(groups(count) << 1 | 1), BytesInput.from(bytes));
    }

    private static int groups(int count) {
        return (count + GROUP - 1) / GROUP;
    }

    /** Reads any mixture of runs and packed groups. */
    static int[] read(ByteBuffer in, int count, int width) throws IOException {
        InputStream headers = ByteBufferInputStream.wrap(in);
        int[] values = new int[count];
        for (int from = 0; from < count; ) {
            int header = BytesUtils.readUnsignedVarInt(headers);
            boolean isRun = (header & 1) == 0;
            int length = (int) Math.min(count - from, (header >>> 1) * (isRun ? 1L : GROUP));
            if (length == 0) {
                throw new IOException("a run of its values is empty");
            }
            if (isRun) {
                Arrays.fill(
                        values, from, from + length, BytesUtils.readIntLittleEndianPaddedOnBitWidth(headers, width));
            } else {
                unpack(headers.readNBytes(groups(length) * width), width, values, from, from + length);
            }
            from += length;
        }
        return values;
    }

    private static void unpack(byte[] bytes, int width, int[] values, int from, int to) {
        long mask = (1L << width) - 1;
        long bits = 0;
        int held = 0;
        int at = 0;
        for (int i = from; i < to; i++) {
            for (; held < width; held += Byte.SIZE) {
                bits |= (bytes[at++] & 0xffL) << held;
            }
            values[i] = (int) (bits & mask);
            bits >>>= width;
            held -= width;
        }
    }
}
