package lore.core.records;

import java.util.function.IntFunction;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** The records of a finished run that later work can stand on. */
public final class NamedRecords {

    private NamedRecords() {}

    /** Those that have a new name and a position, and on which no check casts doubt. */
    public static Table trusted(Table assignments) {
        TextColumn taxa = assignments.text(ResultColumns.FINAL_TAXON);
        double[] latitudes = assignments.doubles(RecordColumns.LATITUDE);
        boolean[] doubtful = assignments.has(RecordColumns.DOUBTFUL)
                ? assignments.flags(RecordColumns.DOUBTFUL)
                : new boolean[latitudes.length];
        IntFunction<Boolean> vague = assignments.text(ResultColumns.METHOD).parsed(Method.REGION.word()::equals);
        return assignments.select(Rows.where(
                latitudes.length, row -> !taxa.isEmpty(row) && !doubtful[row] && !Double.isNaN(latitudes[row]) && !vague.apply(row)));
    }
}
