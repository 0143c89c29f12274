package lore.gis.vector;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.Vector;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Archive;
import lore.core.input.Scratch;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.Gdal;
import lore.gis.ServerGdal;
import lore.gis.geodesy.Crs;
import org.gdal.gdal.gdal;
import org.gdal.ogr.DataSource;
import org.gdal.ogr.Feature;
import org.gdal.ogr.FeatureDefn;
import org.gdal.ogr.Layer;
import org.gdal.ogr.ogrConstants;
import org.gdal.osr.SpatialReference;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Reads the vector formats of {@link VectorDrivers}, zipped ones too, as JTS geometries in WGS 84. */
public final class VectorFile implements AutoCloseable {
    /** Attributes as text, with a geometry for each row; an empty one where the feature has none. */
    public record Features(Table attributes, List<Geometry> geometries) {}

    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final List<String> WORKBOOKS = List.of("ODS", "XLS");

    /** In all the shapes read from one file. Far more than the most detailed range maps have. */
    private static final long MOST_VERTICES = 20_000_000;

    private final Path file;
    private final DataSource source;
    private final Scratch unpacked;
    private final List<Layer> layers;

    private long vertices;

    private VectorFile(Path file, DataSource source, Scratch unpacked) {
        this.file = file;
        this.source = source;
        this.unpacked = unpacked;
        this.layers = allLayers().filter(VectorFile::hasGeometries).toList();
    }

    public static VectorFile open(Path file) {
        if (!Files.exists(file)) {
            throw new BadInputException(file + " does not exist.");
        }
        Scratch unpacked = new Scratch();
        VectorFile opened;
        try {
            opened = new VectorFile(
                    file,
                    VectorDrivers.open(
                            Archive.isZip(file) ? unpack(file, unpacked) : file,
                            unpacked,
                            ServerGdal.isUpload(file.toString())),
                    unpacked);
        } catch (IOException e) {
            unpacked.close();
            throw new BadInputException(file + " cannot be read: " + e.getMessage() + ".", e);
        }
        if (opened.layers.isEmpty()) {
            opened.close();
            throw new BadInputException(file + " has no layer with geometries.");
        }
        return opened;
    }

    /** As {@link #open}, for an unpacked file whose layers need have no geometries. A sheet's header is a row like the others. */
    public static VectorFile openTables(Path file) throws IOException {
        for (String format : WORKBOOKS) {
            Gdal.configure("OGR_" + format + "_HEADERS", "DISABLE");
            Gdal.configure("OGR_" + format + "_FIELD_TYPES", "STRING");
        }
        Gdal.configure("SQLITE_LIST_ALL_TABLES", "YES");
        Scratch scratch = new Scratch();
        try {
            return new VectorFile(
                    file, VectorDrivers.open(file, scratch, ServerGdal.isUpload(file.toString())), scratch);
        } catch (IOException e) {
            scratch.close();
            throw e;
        }
    }

    /** The first vector file in a zip. */
    private static Path unpack(Path file, Scratch scratch) throws IOException {
        try (Archive archive = new Archive(file)) {
            String name = archive.find(".*\\.(shp|gpkg|geojson|json|kml|fgb|sqlite|tab|gml)")
                    .orElseThrow(
                            () -> new IOException("it holds no Shapefile, GeoPackage or GeoJSON. Unpack it yourself"));
            return archive.unpack(name, scratch);
        }
    }

    public boolean isWorkbook() {
        return WORKBOOKS.contains(source.GetDriver().getName());
    }

    /** By name: those with geometries, or else the plain tables. Each is read when asked for. */
    public Map<String, Supplier<Features>> layers() {
        Map<String, Supplier<Features>> byName = new LinkedHashMap<>();
        (layers.isEmpty() ? allLayers() : layers.stream())
                .filter(layer -> !layer.GetName().matches("sqlite_.*|geometry_columns|spatial_ref_sys"))
                .forEach(layer -> byName.putIfAbsent(layer.GetName(), () -> features(layer)));
        return byName;
    }

    private Stream<Layer> allLayers() {
        return IntStream.range(0, source.GetLayerCount()).mapToObj(source::GetLayer);
    }

    private static boolean hasGeometries(Layer layer) {
        return layer.GetGeomType() != ogrConstants.wkbNone;
    }

    /** The attribute columns of all its layers. */
    public List<String> columns() {
        return layers.stream()
                .flatMap(layer -> fieldsOf(layer).stream())
                .distinct()
                .toList();
    }

    /** Every feature of the first layer with geometries. */
    public Features features() {
        return features(layers.get(0));
    }

    private Features features(Layer layer) {
        List<String> fields = fieldsOf(layer);
        List<TextColumn.Builder> columns =
                fields.stream().map(field -> new TextColumn.Builder()).toList();
        List<Geometry> geometries = new ArrayList<>();
        scan(layer, feature -> {
            for (int i = 0; i < fields.size(); i++) {
                columns.get(i).add(feature.GetFieldAsString(i));
            }
            geometries.add(geometryOf(feature));
        });
        Table attributes = Table.EMPTY;
        for (int i = 0; i < fields.size(); i++) {
            attributes = attributes.with(fields.get(i), columns.get(i).build());
        }
        return new Features(attributes, inWgs84(layer, geometries));
    }

    /**
     * The geometries, from all layers that have the column, of the features whose value there is wanted. No other
     * feature's geometry is decoded, which is what makes a file of many gigabytes quick.
     */
    public Map<String, List<Geometry>> geometriesBy(String column, Predicate<String> wanted) {
        List<Layer> named =
                layers.stream().filter(layer -> indexOf(layer, column) >= 0).toList();
        if (named.isEmpty()) {

            throw new BadInputException(file + " has no column " + column + ". Its columns are: "
                    + String.join(", ", columns()) + ". Name the right one with --name-col.");
        }
        Map<String, List<Geometry>> byValue = new TreeMap<>();
        for (Layer layer : named) {
            int field = indexOf(layer, column);
            Map<Long, String> values = new LinkedHashMap<>();
            ignoreGeometry(layer, true);
            scan(layer, feature -> {
                if (wanted.test(feature.GetFieldAsString(field))) {
                    values.put(feature.GetFID(), feature.GetFieldAsString(field));
                }
            });
            ignoreGeometry(layer, false);
            Iterator<Geometry> geometries = inWgs84(
                            layer,
                            values.keySet().stream().map(id -> fetch(layer, id)).toList())
                    .iterator();
            values.values()
                    .forEach(value -> byValue.computeIfAbsent(value, none -> new ArrayList<>())
                            .add(geometries.next()));
        }
        return byValue;
    }

    @SuppressWarnings("JdkObsolete") // GDAL's bindings take a Vector
    private static void ignoreGeometry(Layer layer, boolean ignore) {
        layer.SetIgnoredFields(new Vector<>(ignore ? List.of("OGR_GEOMETRY") : List.of()));
    }

    private void scan(Layer layer, Consumer<Feature> reader) {
        layer.ResetReading();
        gdal.ErrorReset();
        for (Feature feature = layer.GetNextFeature(); feature != null; feature = layer.GetNextFeature()) {
            try {
                reader.accept(feature);
            } finally {
                feature.delete();
            }
        }
        requireNoFault();
    }

    private Geometry fetch(Layer layer, long id) {
        gdal.ErrorReset();
        Feature feature = layer.GetFeature(id);
        requireNoFault();
        try {
            return geometryOf(feature);
        } finally {
            feature.delete();
        }
    }

    /** GDAL ends a layer early at a damaged feature, and only says so on the side. */
    private void requireNoFault() {
        if (gdal.GetLastErrorType() >= org.gdal.gdalconst.gdalconstConstants.CE_Failure) {
            throw new BadInputException(file + " is damaged: " + gdal.GetLastErrorMsg() + " Get a new copy.");
        }
    }

    private Geometry geometryOf(Feature feature) {
        org.gdal.ogr.Geometry stored = feature.GetGeometryRef();
        if (stored == null) {
            return FACTORY.createGeometryCollection();
        }
        org.gdal.ogr.Geometry linear = stored.HasCurveGeometry() != 0 ? stored.GetLinearGeometry() : stored;
        linear.FlattenTo2D();
        vertices += linear.GetDimension() == 0 ? 0 : linear.WkbSize() / (2 * Double.BYTES);
        if (vertices > MOST_VERTICES) {
            throw new BadInputException(Text.format(
                    "The shapes wanted from %s have over %,d vertices, which is the limit. Simplify them, for example with ogr2ogr -simplify.",
                    file, MOST_VERTICES));
        }
        try {
            return new WKBReader(FACTORY).read(linear.ExportToWkb());
        } catch (ParseException e) {
            throw new BadInputException(
                    file + ": feature " + feature.GetFID() + " has a geometry that cannot be read: " + e.getMessage(),
                    e);
        }
    }

    private List<Geometry> inWgs84(Layer layer, List<Geometry> geometries) {
        SpatialReference stated = layer.GetSpatialRef();
        // A GeoPackage saved with no coordinate system names one "Undefined ... SRS".
        boolean unstated =
                stated == null || stated.IsLocal() != 0 || stated.GetName().startsWith("Undefined");
        Crs crs = unstated ? Crs.wgs84() : Crs.ofWkt(requireNonNull(stated).ExportToWkt());
        Envelope degrees = new Envelope(-361, 361, -90.001, 90.001);
        if (crs.isGeographic()
                && geometries.stream()
                        .anyMatch(shape -> !shape.isEmpty() && !degrees.contains(shape.getEnvelopeInternal()))) {
            throw new BadInputException(file + " has coordinates that are not degrees, and no coordinate system that"
                    + " explains them. Give it one, for example with ogr2ogr -a_srs.");
        }
        return Reprojection.toWgs84(geometries, crs, file);
    }

    private static List<String> fieldsOf(Layer layer) {
        FeatureDefn definition = layer.GetLayerDefn();
        return IntStream.range(0, definition.GetFieldCount())
                .mapToObj(i -> definition.GetFieldDefn(i).GetName())
                .toList();
    }

    private static int indexOf(Layer layer, String column) {
        List<String> fields = fieldsOf(layer);
        return IntStream.range(0, fields.size())
                .filter(i -> fields.get(i).strip().equalsIgnoreCase(column))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public void close() {
        source.delete();
        unpacked.close();
    }
}
