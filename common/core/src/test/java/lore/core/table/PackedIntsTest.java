package lore.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the Parquet library's own coder, which wrote the tables of earlier releases. */
class PackedIntsTest {
    /** Stretches of one value between stretches of noise. */
    private static int[] values(int count, int width) {
        SplittableRandom random = new SplittableRandom(count + width);
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = i > 0 && i / 37 % 2 == 1 ? values[i - 1] : (int) random.nextLong(1L << width);
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({"1,1", "7,1", "8,3", "9,8", "1001,1", "1001,9", "5000,17", "5000,31"})
    void readsWhatTheLibraryWritesAndTheOtherWayRound(int count, int width) throws IOException {
        int[] values = values(count, width);

        try (var encoder =
                new RunLengthBitPackingHybridEncoder(width, 64, 1 << 20, HeapByteBufferAllocator.getInstance())) {
            for (int value : values) {
                encoder.writeInt(value);
            }
            assertThat(PackedInts.read(ParquetCodecs.bufferOf(encoder.toBytes()), count, width))
                    .isEqualTo(values);
        }
        assertThat(decoded(PackedInts.packed(values, count, width), count, width))
                .isEqualTo(values);
        assertThat(decoded(PackedInts.repeated(values[0], count, width), count, width))
                .containsOnly(values[0]);
    }

    private static int[] decoded(BytesInput bytes, int count, int width) throws IOException {
        var decoder = new RunLengthBitPackingHybridDecoder(width, bytes.toInputStream());
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = decoder.readInt();
        }
        return values;
    }

    @Test
    void refusesBytesThatEndEarlyOrSayNothing() {
        assertThatThrownBy(() -> PackedInts.read(ByteBuffer.wrap(new byte[] {4, 1}), 3, 1))
                .isInstanceOf(IOException.class);
        assertThatThrownBy(() -> PackedInts.read(ByteBuffer.wrap(new byte[] {0, 0, 0}), 3, 1))
                .isInstanceOf(IOException.class);
    }
}
