package lore.core.table;

import java.lang.ref.WeakReference;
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
    private static final int RECENT = 256;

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
        // Most columns repeat a few values, which then need not be encoded and looked up again.
        String[] recent = new String[RECENT];
        int[] recentCodes = new int[RECENT];
        for (int row = 0; row < size; row++) {
            String value = valueOfRow.apply(row);
            int slot = value.hashCode() & (RECENT - 1);
            if (value.equals(recent[slot])) {
                builder.addCode(recentCodes[slot]);
            } else {
                builder.add(value);
                recent[slot] = value;
                recentCodes[slot] = builder.last;
            }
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

    /** All the values, end to end. */
    byte[] bytes() {
        return bytes;
    }

    int start(int code) {
        return starts[code];
    }

    int length(int code) {
        return starts[code + 1] - starts[code];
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
        /** Open addressing. A slot holds a value's hash, which spares most comparisons, above its code plus one. */
        private long[] slots = new long[32];

        /** How many of the codes have a slot. */
        private int indexed;

        public void add(String value) {
            byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
            add(utf8, 0, utf8.length);
        }

        public void add(byte[] utf8, int from, int to) {
            // Neighbouring rows often repeat a value, and comparing is cheaper than hashing.
            addCode(size > 0 && holds(last, utf8, from, to) ? last : codeOf(utf8, from, to));
        }

        int emptyCode() {
            for (int code = 0; code < distinct; code++) {
                if (starts[code] == starts[code + 1]) {
                    return code;
                }
            }
            return newCode(bytes, 0, 0);
        }

        void addCodes(int code, int rows) {
            if (code == 0) {
                last = 0;
                size += rows;
            } else {
                for (int row = 0; row < rows; row++) {
                    addCode(code);
                }
            }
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
            return starts[code + 1] - starts[code] == to - from
                    && (from == to || Arrays.equals(bytes, starts[code], starts[code + 1], utf8, from, to));
        }

        int codeOf(byte[] utf8, int from, int to) {
            while (indexed < distinct) {
                index(hash(bytes, starts[indexed], starts[indexed + 1]));
            }
            int hash = hash(utf8, from, to);
            for (int slot = firstSlot(hash); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
                if ((int) (slots[slot] >>> 32) == hash && holds((int) slots[slot] - 1, utf8, from, to)) {
                    return (int) slots[slot] - 1;
                }
            }
            int code = newCode(utf8, from, to);
            index(hash);
            return code;
        }

        /** Gives the next code its slot. */
        private void index(int hash) {
            place((long) hash << 32 | ++indexed);
            if (4L * indexed > 3L * slots.length) {
                long[] old = slots;
                slots = new long[2 * old.length];
                for (long entry : old) {
                    if (entry != 0) {
                        place(entry);
                    }
                }
            }
        }

        private void place(long entry) {
            int slot = firstSlot((int) (entry >>> 32));
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = entry;
        }

        private int firstSlot(int hash) {
            return hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
        }

        private static int hash(byte[] utf8, int from, int to) {
            long hash = 0;
            for (int i = from; i < to; i++) {
                hash = 257 * hash + utf8[i];
            }
            return (int) (((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32);
        }

        /** For a value that has none yet. */
        int newCode(byte[] utf8, int from, int to) {
            int end = Math.addExact(starts[distinct], to - from);
            if (end > bytes.length) {
                bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 8, end + end / 2L));
            }
            if (distinct + 1 == starts.length) {
                starts = Arrays.copyOf(starts, starts.length + starts.length / 2);
            }
            System.arraycopy(utf8, from, bytes, starts[distinct], to - from);
            starts[distinct + 1] = end;
            return distinct++;
        }
    }
}
