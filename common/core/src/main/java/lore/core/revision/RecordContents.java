package lore.core.revision;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import lore.core.records.RecordColumns;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * Sums up each record's cells in 64 bits. The order of columns and the presence of empty ones do not matter. The
 * services store these sums, so a change of the arithmetic would make every stored record look edited.
 */
public final class RecordContents {
    private RecordContents() {}

    /** Of its own cells. */
    public static long[] of(Table records) {
        return of(records, RecordColumns.own(records));
    }

    public static long[] of(Table records, List<String> columns) {
        long[] sums = new long[records.size()];
        long ofConstants = 0;
        for (String name : columns) {
            IntToLongFunction hashes = hashes(records, name);
            if (sums.length > 0 && records.column(name) instanceof TextColumn text && text.codeCount() == 1) {
                ofConstants += hashes.applyAsLong(0);
            } else {
                add(hashes, sums);
            }
        }
        long shared = ofConstants;
        add(row -> shared, sums);
        return sums;
    }

    private static void add(IntToLongFunction hashes, long[] sums) {
        for (int row = 0; row < sums.length; row++) {
            sums[row] += hashes.applyAsLong(row);
        }
    }

    private static IntToLongFunction hashes(Table records, String name) {
        long start = fnv(0xcbf29ce484222325L, name + '\0');
        if (records.column(name) instanceof Column.Floats floats) {
            return row -> hash(start, floats.values()[row]);
        }
        if (records.column(name) instanceof Column.Doubles doubles) {
            return row -> hash(start, doubles.values()[row]);
        }
        if (records.column(name) instanceof Column.Ints ints) {
            return row -> hash(start, ints.values()[row]);
        }
        TextColumn text = records.text(name);
        long[] byCode = new long[text.codeCount()];
        Arrays.setAll(byCode, code -> {
            String value = text.value(code);
            return value.isEmpty() ? 0 : mixed(fnv(start, value));
        });
        return row -> byCode[text.code(row)];
    }

    private static long hash(long start, double value) {
        return Double.isNaN(value) ? 0 : mixed(start + mixed(Double.doubleToLongBits(value)));
    }

    /** FNV-1a. */
    private static long fnv(long start, String text) {
        long hash = start;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }

    /** SplitMix64's finish, so that a sum of hashes is as good as one hash. */
    private static long mixed(long bits) {
        long hash = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
        return hash ^ (hash >>> 31);
    }
}
