package lore.gis.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.gis.Gdal;
import org.gdal.gdal.gdal;
import org.gdal.ogr.DataSource;
import org.gdal.ogr.Feature;
import org.gdal.ogr.FieldDefn;
import org.gdal.ogr.Layer;
import org.gdal.ogr.ogr;
import org.gdal.ogr.ogrConstants;
import org.gdal.osr.SpatialReference;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.WKBWriter;

/** Writes a table with WGS 84 shapes as a GeoPackage of one layer. A missing value becomes NULL. */
public final class GeoPackage {
    private static final String UNWRITTEN = "GDAL could not write the GeoPackage: ";

    private GeoPackage() {}

    /** A row with a NaN coordinate has no geometry. */
    public static void writePoints(Path file, String layer, Table table, double[] latitudes, double[] longitudes)
            throws IOException {
        GeometryFactory factory = new GeometryFactory();
        write(
                file,
                layer,
                table,
                ogrConstants.wkbPoint,
                row -> Double.isNaN(latitudes[row] + longitudes[row])
                        ? factory.createPoint()
                        : factory.createPoint(new Coordinate(longitudes[row], latitudes[row])));
    }

    public static void writeShapes(Path file, String layer, Table table, List<Geometry> shapes) throws IOException {
        write(file, layer, table, ogrConstants.wkbUnknown, shapes::get);
    }

    @SuppressWarnings("JdkObsolete") // GDAL's bindings take a Vector
    private static void write(Path file, String name, Table table, int type, IntFunction<Geometry> shapes)
            throws IOException {
        Gdal.configure("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z"); // so that the same table gives the same bytes
        gdal.ErrorReset();
        DataSource source = ogr.GetDriverByName("GPKG")
                .CreateDataSource(file.toAbsolutePath().toString());
        require(source != null, file);
        SpatialReference wgs84 = new SpatialReference();
        try {
            wgs84.ImportFromEPSG(4326);
            Set<String> taken = new HashSet<>();
            List<String> fields =
                    table.names().stream().map(column -> free(column, taken)).toList();
            Layer layer = source.CreateLayer(
                    name,
                    wgs84,
                    type,
                    new java.util.Vector<>(
                            List.of("FID=" + free("fid", taken), "GEOMETRY_NAME=" + free("geom", taken))));
            require(layer != null, file);
            List<Column> columns = table.names().stream().map(table::column).toList();
            for (int i = 0; i < fields.size(); i++) {
                layer.CreateField(definition(fields.get(i), columns.get(i)));
            }
            layer.StartTransaction();
            for (int row = 0; row < table.size(); row++) {
                add(layer, columns, row, shapes.apply(row));
            }
            layer.CommitTransaction();
        } catch (RuntimeException e) {
            throw new IOException(UNWRITTEN + Gdal.writeFault(file), e);
        } finally {
            source.delete();
            wgs84.delete();
        }
        require(gdal.GetLastErrorType() < org.gdal.gdalconst.gdalconstConstants.CE_Failure, file);
    }

    /** SQLite takes names that differ only in case for one. */
    private static String free(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = wanted + "_" + number;
        }
        return name;
    }

    private static FieldDefn definition(String name, Column column) {
        boolean real = column instanceof Column.Floats || column instanceof Column.Doubles;
        boolean whole = column instanceof Column.Ints || column instanceof Column.Flags;
        FieldDefn field = new FieldDefn(
                name, real ? ogrConstants.OFTReal : whole ? ogrConstants.OFTInteger : ogrConstants.OFTString);
        if (column instanceof Column.Flags) {
            field.SetSubType(ogrConstants.OFSTBoolean);
        }
        return field;
    }

    private static void add(Layer layer, List<Column> columns, int row, Geometry shape) {
        Feature feature = new Feature(layer.GetLayerDefn());
        try {
            for (int i = 0; i < columns.size(); i++) {
                set(feature, i, columns.get(i), row);
            }
            if (!shape.isEmpty()) {
                feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(new WKBWriter().write(shape)));
            }
            layer.CreateFeature(feature);
        } finally {
            feature.delete();
        }
    }

    private static void set(Feature feature, int field, Column column, int row) {
        if (column instanceof Column.Flags flags) {
            feature.SetField(field, flags.values()[row] ? 1 : 0);
            return;
        }
        String text = column.text(row);
        if (text.length() != text.codePointCount(0, text.length())) {
            // JNI would hand over a character beyond U+FFFF as something that is not UTF-8.
            feature.SetFieldBinaryFromHexString(field, HexFormat.of().formatHex(text.getBytes(UTF_8)));
        } else if (!text.isEmpty()) {
            feature.SetField(field, text);
        }
    }

    private static void require(boolean success, Path file) throws IOException {
        if (!success) {
            throw new IOException(UNWRITTEN + Gdal.writeFault(file));
        }
    }
}
