package lore.core.revision;

import java.util.Arrays;
import lore.core.records.RecordColumns;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * Sums up each record's own cells in 64 bits. The order of columns and the presence of empty ones do not matter. The
 * services store these sums, so the arithmetic may not change.
 */
public final class RecordContents {
    private RecordContents() {}

    public static long[] of(Table records) {
        long[] sums = new long[records.size()];
        for (String name : RecordColumns.own(records)) {
            TextColumn column = records.text(name);
            long[] byCode = new long[column.codeCount()];
            Arrays.setAll(byCode, code -> hash(name, column.value(code)));
            for (int row = 0; row < sums.length; row++) {
                sums[row] += byCode[column.code(row)];
            }
        }
        return sums;
    }

    /** FNV-1a, then SplitMix64's finish, so that a sum of hashes is as good as one hash. */
    private static long hash(String name, String value) {
        if (value.isEmpty()) {
            return 0;
        }
        String cell = name + '\0' + value;
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < cell.length(); i++) {
            hash = (hash ^ cell.charAt(i)) * 0x100000001b3L;
        }
        hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
        hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
        return hash ^ (hash >>> 31);
    }
}
