package lore.core.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import lore.core.Text;

/** Gives a table a WGS 84 geometry column that GeoPandas and QGIS recognise. */
public final class GeoParquet {
    public static final String GEOMETRY = "geometry";

    /** The note that names the geometry column. A table that drops the column must drop this too. */
    public static final String NOTE = "geo";

    private static final String METADATA = """
            {"version":"1.0.0","primary_column":"%1$s",\
            "columns":{"%1$s":{"encoding":"WKB","geometry_types":[]}}}""";

    private GeoParquet() {}

    /** If the table has a column named geometry already, the new one is lore_geometry. */
    public static Table withGeometry(Table table, byte[][] wkb) {
        String name = table.has(GEOMETRY) ? "lore_" + GEOMETRY : GEOMETRY;
        return table.with(name, new Column.Blobs(wkb)).withNote(NOTE, Text.format(METADATA, name));
    }

    /** A row with a NaN coordinate has no geometry. */
    public static Table withPoints(Table table, double[] latitudes, double[] longitudes) {
        byte[][] points = new byte[latitudes.length][];
        Arrays.setAll(points, row -> point(longitudes[row], latitudes[row]));
        return withGeometry(table, points);
    }

    private static byte[] point(double x, double y) {
        if (Double.isNaN(x + y)) {
            return new byte[0];
        }
        byte[] wkb = new byte[21];
        ByteBuffer.wrap(wkb)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 1)
                .putInt(1)
                .putDouble(x)
                .putDouble(y);
        return wkb;
    }
}
