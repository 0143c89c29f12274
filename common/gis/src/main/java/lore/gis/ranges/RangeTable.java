package lore.gis.ranges;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import lore.core.BadInputException;
import lore.core.table.GeoParquet;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/** Ranges as a GeoParquet table: a row for each taxon, with its outline as WKB in WGS 84. */
public final class RangeTable {
    public static final String TAXON = "taxon";

    private RangeTable() {}

    public static Table of(SortedMap<String, Geometry> ranges) {
        Table taxa = Table.EMPTY.with(TAXON, TextColumn.of(List.copyOf(ranges.keySet())));
        return GeoParquet.withGeometry(
                taxa, ranges.values().stream().map(new WKBWriter()::write).toArray(byte[][]::new));
    }

    public static SortedMap<String, Geometry> read(Table table) {
        SortedMap<String, Geometry> ranges = new TreeMap<>();
        for (int row = 0; row < table.size(); row++) {
            try {
                ranges.put(table.text(TAXON).text(row), new WKBReader().read(table.blobs(GeoParquet.GEOMETRY)[row]));
            } catch (ParseException e) {
                throw new BadInputException("The stored ranges are damaged. Run again with --force.", e);
            }
        }
        return ranges;
    }
}
