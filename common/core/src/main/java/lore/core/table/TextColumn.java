package lore.core.table;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Text, with each distinct value stored once as UTF-8 and a code for each row. Empty text is a missing value. Work
 * that depends only on the value, such as parsing a date, can be done once for each code.
 */
public final class TextColumn implements Column {
    /** Many columns hold one value throughout, and those of a size share their codes. */
    private static volatile WeakReference<int[]> lastZeros = new WeakReference<>(new int[0]);

    private final int[] codes;
    private final byte[] bytes;
    private final int[] starts;

    private TextColumn(int[] codes, byte[] bytes, int[] starts) {
        this.codes = codes;
        this.bytes = bytes;
        this.starts = starts;
    }

    public static TextColumn of(String... values) {
        return of(values.length, row -> values[row]);
    }

    public static TextColumn of(List<String> values) {
        return of(values.size(), values::get);
    }

    public static TextColumn of(int size, IntFunction<String> valueOfRow) {
        Builder builder = new Builder();
        String last = null;
        for (int row = 0; row < size; row++) {
            String value = valueOfRow.apply(row);
            if (value.equals(last)) {
                builder.addCode(builder.last);
            } else {
                builder.add(value);
            }
            last = value;
        }
        return builder.build();
    }

    public static TextColumn constant(String value, int size) {
        TextColumn one = of(value);
        return new TextColumn(zeros(size), one.bytes, one.starts);
    }

    private static int[] zeros(int size) {
        int[] zeros = lastZeros.get();
        if (zeros == null || zeros.length != size) {
            zeros = new int[size];
            lastZeros = size > 1 ? new WeakReference<>(zeros) : lastZeros;
        }
        return zeros;
    }

    @Override
    public int size() {
        return codes.length;
    }

    @Override
    public String text(int row) {
        return value(codes[row]);
    }

    public boolean isEmpty(int row) {
        return starts[codes[row]] == starts[codes[row] + 1];
    }

    /** Rows have the same code exactly when they have the same text. */
    public int code(int row) {
        return codes[row];
    }

    /** One more than the largest code. After {@link #select}, some codes may belong to no row. */
    public int codeCount() {
        return starts.length - 1;
    }

    public String value(int code) {
        return new String(bytes, starts[code], starts[code + 1] - starts[code], StandardCharsets.UTF_8);
    }

    /** Applies the function once for each distinct value, when a row first asks for it. Not thread safe. */
    public <T> IntFunction<T> parsed(Function<String, T> parser) {
        List<@Nullable T> results = new ArrayList<>(Collections.nCopies(codeCount(), null));
        return row -> {
            T result = results.get(codes[row]);
            if (result == null) {
                result = parser.apply(text(row));
                results.set(codes[row], result);
            }
            return result;
        };
    }

    /** How many rows have each value, the empty one included, in sorted order. */
    public SortedMap<String, Integer> counts() {
        int[] rows = new int[codeCount()];
        for (int code : codes) {
            rows[code]++;
        }
        SortedMap<String, Integer> counts = new TreeMap<>();
        for (int code = 0; code < rows.length; code++) {
            if (rows[code] > 0) {
                counts.put(value(code), rows[code]);
            }
        }
        return counts;
    }

    @Override
    public TextColumn select(int[] rows) {
        return new TextColumn(Rows.select(codes, rows), bytes, starts);
    }

    /** Hands over the cell's bytes, unless they might be taken for a formula. */
    boolean copyPlain(int row, CsvLines lines) {
        int from = starts[codes[row]];
        int to = starts[codes[row] + 1];
        boolean plain = from == to || (bytes[from] >= '0' && bytes[from] != '=' && bytes[from] != '@');
        if (plain) {
            lines.cell(bytes, from, to);
        }
        return plain;
    }

    ByteBuffer utf8(int row) {
        int code = codes[row];
        return ByteBuffer.wrap(bytes, starts[code], starts[code + 1] - starts[code]);
    }

    /** Collects a column's rows one by one. */
    public static final class Builder {
        /** It ends at the last row whose code is not 0, or soon after. */
        private int[] codes = new int[0];

        private int last;
        private int size;
        private byte[] bytes = new byte[64];
        private int[] starts = new int[17];
        private int distinct;
        /** Open addressing; a slot holds a code plus one. */
        private int[] slots = new int[32];

        /** Eight more bits of each slot's hash. They spare most comparisons, each of which would miss the cache. */
        private byte[] tags = new byte[32];

        public void add(String value) {
            byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
            add(utf8, 0, utf8.length);
        }

        public void add(byte[] utf8, int from, int to) {
            // Neighbouring rows often repeat a value, and comparing is cheaper than hashing.
            addCode(size > 0 && holds(last, utf8, from, to) ? last : codeOf(utf8, from, to));
        }

        int codeOf(byte[] utf8) {
            return codeOf(utf8, 0, utf8.length);
        }

        void addCode(int code) {
            if (code != 0) {
                if (size >= codes.length) {
                    codes = Arrays.copyOf(codes, 16 + size + size / 2);
                }
                codes[size] = code;
            }
            last = code;
            size++;
        }

        public int size() {
            return size;
        }

        public TextColumn build() {
            return new TextColumn(
                    codes.length == 0 ? zeros(size) : Arrays.copyOf(codes, size),
                    Arrays.copyOf(bytes, starts[distinct]),
                    Arrays.copyOf(starts, distinct + 1));
        }

        private boolean holds(int code, byte[] utf8, int from, int to) {
            return Arrays.equals(bytes, starts[code], starts[code + 1], utf8, from, to);
        }

        private int codeOf(byte[] utf8, int from, int to) {
            long hash = hash(utf8, from, to);
            for (int slot = firstSlot(hash); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
                if (tags[slot] == tag(hash) && holds(slots[slot] - 1, utf8, from, to)) {
                    return slots[slot] - 1;
                }
            }
            append(utf8, from, to);
            place(distinct - 1, hash);
            if (2 * distinct > slots.length) {
                slots = new int[2 * slots.length];
                tags = new byte[slots.length];
                for (int code = 0; code < distinct; code++) {
                    place(code, hash(bytes, starts[code], starts[code + 1]));
                }
            }
            return distinct - 1;
        }

        private void place(int code, long hash) {
            int slot = firstSlot(hash);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = code + 1;
            tags[slot] = tag(hash);
        }

        private int firstSlot(long hash) {
            return (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
        }

        private static byte tag(long hash) {
            return (byte) (hash >>> 24);
        }

        private static long hash(byte[] utf8, int from, int to) {
            long hash = 0;
            for (int i = from; i < to; i++) {
                hash = 257 * hash + utf8[i];
            }
            return (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
        }

        private void append(byte[] utf8, int from, int to) {
            int end = Math.addExact(starts[distinct], to - from);
            if (end > bytes.length) {
                bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 8, end + end / 2L));
            }
            if (distinct + 1 == starts.length) {
                starts = Arrays.copyOf(starts, starts.length + starts.length / 2);
            }
            System.arraycopy(utf8, from, bytes, starts[distinct], to - from);
            starts[++distinct] = end;
        }
    }
}
