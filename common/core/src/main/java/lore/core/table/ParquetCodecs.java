package lore.core.table;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Parquet's compression without Hadoop: writes Snappy, and reads Snappy, Zstandard and gzip. */
final class ParquetCodecs implements CompressionCodecFactory {
    static final BytesInputCompressor COMPRESSOR = new BytesInputCompressor() {
        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            ByteBuffer plain = bufferOf(page);
            byte[] packed = new byte[Snappy.maxCompressedLength(plain.remaining())];
            int length = Snappy.compress(
                    plain.array(), plain.arrayOffset() + plain.position(), plain.remaining(), packed, 0);
            return BytesInput.from(packed, 0, length);
        }

        @Override
        public CompressionCodecName getCodecName() {
            return CompressionCodecName.SNAPPY;
        }

        @Override
        public void release() {}
    };

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return COMPRESSOR;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return BytesInput.from(inflate(codec, next(bufferOf(page), Math.toIntExact(page.size())), size));
            }

            @Override
            public void decompress(ByteBuffer page, int packedSize, ByteBuffer out, int size) throws IOException {
                out.put(inflate(codec, next(page, packedSize), size));
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public void release() {}

    private static byte[] inflate(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        return switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> Snappy.uncompress(packed);
            case ZSTD -> Zstd.decompress(packed, size);
            case GZIP -> new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(size);
            default -> throw new IOException("it is compressed with " + codec + "; save it with Snappy or Zstandard");
        };
    }

    /** With no copy made, if the page is in one piece. */
    static ByteBuffer bufferOf(BytesInput page) {
        return page.toByteBuffer(HeapByteBufferAllocator.getInstance(), allocated -> {})
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] next(ByteBuffer bytes, int length) {
        byte[] value = new byte[Objects.checkIndex(length, bytes.remaining() + 1)];
        bytes.get(value);
        return value;
    }
}
