package lore.core.records;

import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** The columns in which the geo stage says who a record is by its own name, and where and when that name was given. */
public final class EvidenceColumns {
    /** Text: the new taxon whose name it already bears, if any. */
    public static final String IDENTIFIED_TAXON = "lore_identified_taxon";
    /** Text: its dataset, or else its institution; empty when unknown. */
    public static final String DATASET = "lore_dataset";
    /** Floats: the year in which it was identified, or else collected; NaN when unknown. */
    public static final String YEAR = "lore_year";
    /** Text: see {@link RegionKey}. It is left empty throughout when every record has a position. */
    public static final String REGION = "lore_region";

    /** The note of a table that holds the identified records because --include-identified asked for them. */
    public static final String INCLUDES_IDENTIFIED = "lore.includes_identified";

    private EvidenceColumns() {}

    /** A table from format 1 has none of these columns. */
    static Table completed(Table records) {
        TextColumn empty = TextColumn.constant("", records.size());
        return records.has(IDENTIFIED_TAXON)
                ? records
                : records.with(IDENTIFIED_TAXON, empty)
                        .with(DATASET, empty)
                        .with(YEAR, Column.Floats.of(records.size(), row -> Double.NaN))
                        .with(REGION, empty);
    }
}
