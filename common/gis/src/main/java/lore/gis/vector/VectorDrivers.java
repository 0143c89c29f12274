package lore.gis.vector;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import lore.core.input.Scratch;
import lore.core.storage.Folders;
import lore.core.storage.SideFiles;
import lore.gis.Gdal;
import org.gdal.gdal.gdal;
import org.gdal.ogr.DataSource;
import org.gdal.ogr.Driver;
import org.gdal.ogr.Feature;
import org.gdal.ogr.Layer;
import org.gdal.ogr.ogr;

/**
 * Opens a vector file only in formats that hold their own data. Others, such as VRT and WFS, can name any file or
 * address for GDAL to read, and so can a few rare features of the allowed ones.
 */
final class VectorDrivers {
    private static final List<String> JSON = List.of("GeoJSON", "GeoJSONSeq", "ESRIJSON", "TopoJSON");
    private static final List<String> OTHERS = List.of(
            "GPKG",
            "ESRI Shapefile",
            "SQLite",
            "FlatGeobuf",
            "OpenFileGDB",
            "MapInfo File",
            "LIBKML",
            "KML",
            "GPX",
            "ODS",
            "XLS",
            "CSV");
    /** By extension, formats that are not vetted for a stranger's files. */
    private static final Map<String, String> OWN_ONLY = Map.of("gml", "GML", "gmt", "OGR_GMT", "jml", "JML");

    private static final int START_BYTES = 1 << 20;
    private static final Pattern OWN_VIRTUAL_TABLE = Pattern.compile(
            "(?is)CREATE VIRTUAL TABLE (\\w+|\"[^\"]*\"|'[^']*') USING (rtree|fts\\d|VirtualSpatialIndex|VirtualElementary|VirtualKNN2?) ?\\(.*");
    private static final JsonFactory LENIENT = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();

    private VectorDrivers() {}

    /**
     * An IOException's message goes on from "the file cannot be read: ".
     *
     * @param scratch has to stay open for as long as the source does
     */
    static DataSource open(Path file, Scratch scratch, boolean uploaded) throws IOException {
        Gdal.load();
        String extension = SideFiles.extension(file.toString());
        if (!uploaded && OWN_ONLY.containsKey(extension)) {
            return openWith(
                    List.of(OWN_ONLY.get(extension)), extension.equals("gml") ? withoutSchemas(file, scratch) : file);
        }
        String start = startOf(file);
        boolean json = start.replace("\u00ef\u00bb\u00bf", "").stripLeading().startsWith("{");
        if (json) {
            requireNoLinkedCrs(file);
        }
        requireNoMapInfoView(file);
        DataSource source = openWith(json ? JSON : OTHERS, file);
        if (start.startsWith("SQLite format 3") && !holdsItsOwnTables(source)) {
            source.delete();
            throw refersElsewhere("other files, in a virtual table");
        }
        return source;
    }

    /** A GML file's schemas may lie at any address. Without them, GDAL tells the columns from the features. */
    private static Path withoutSchemas(Path file, Scratch scratch) throws IOException {
        Gdal.configure("GML_DOWNLOAD_WFS_SCHEMA", "NO");
        Gdal.configure("GML_DOWNLOAD_SCHEMA", "NO"); // its name from GDAL 3.10
        Gdal.configure("GML_REGISTRY", "/dev/null");
        Gdal.configure("GML_FIELDTYPES", "ALWAYS_STRING");
        return Files.copy(file, scratch.place("alone-" + UUID.randomUUID() + ".gml"));
    }

    private static DataSource openWith(List<String> drivers, Path file) throws IOException {
        String fault = "";
        for (String name : drivers) {
            Driver driver = ogr.GetDriverByName(name);
            gdal.ErrorReset();
            DataSource source =
                    driver == null ? null : driver.Open(file.toAbsolutePath().toString());
            if (source != null) {
                return source;
            }
            fault = fault.isEmpty() ? gdal.GetLastErrorMsg() : fault;
        }
        throw new IOException("it is not a vector file of a kind that LORE opens, or it is damaged"
                + (fault.isEmpty() ? "" : " (" + fault + ")") + ". Save it as a GeoPackage, Shapefile or GeoJSON");
    }

    private static String startOf(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
        }
    }

    /** A .tab file is a short header, which may name other tables. Of a folder, GDAL opens each one. */
    private static void requireNoMapInfoView(Path file) throws IOException {
        for (Path part : Files.isDirectory(file) ? Folders.files(file) : List.of(file)) {
            if (SideFiles.extension(part.toString()).equals("tab")) {
                String header = startOf(part);
                if (header.length() == START_BYTES
                        || header.matches("(?is).*(create\\s+view|open\\s+table|IsSeamless).*")) {
                    throw refersElsewhere("other tables");
                }
            }
        }
    }

    /** The GeoJSON of 2008 lets a file give its coordinate system as an address, which GDAL would fetch. */
    private static void requireNoLinkedCrs(Path file) throws IOException {
        // Latin-1 takes any bytes, and only ASCII words are looked for.
        try (BufferedReader text = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            text.skip(startOf(file).indexOf('{'));
            JsonParser json = LENIENT.createParser(text);
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.VALUE_STRING
                        && isCrsType(json)
                        && json.getText().matches("(?is)(url|link).*")) {
                    throw refersElsewhere("an address for its coordinate system");
                }
            }
        } catch (JsonProcessingException e) {
            throw new IOException(
                    "it is damaged or cut-off JSON, at line " + e.getLocation().getLineNr(), e);
        }
    }

    /** GDAL matches keys in any case, and only up to a zero byte. */
    private static boolean isCrsType(JsonParser json) throws IOException {
        return String.valueOf(json.currentName()).regionMatches(true, 0, "type", 0, 4)
                && String.valueOf(json.getParsingContext().getParent().getCurrentName())
                        .regionMatches(true, 0, "crs", 0, 3);
    }

    private static boolean holdsItsOwnTables(DataSource source) {
        Layer tables = source.ExecuteSQL("SELECT sql FROM sqlite_master WHERE sql LIKE '%VIRTUAL%USING%'");
        if (tables == null) {
            return true;
        }
        boolean own = true;
        for (Feature table = tables.GetNextFeature(); table != null; table = tables.GetNextFeature()) {
            own &= OWN_VIRTUAL_TABLE.matcher(table.GetFieldAsString(0)).matches();
            table.delete();
        }
        source.ReleaseResultSet(tables);
        return own;
    }

    private static IOException refersElsewhere(String what) {
        return new IOException("it refers to " + what + ", which LORE does not follow. Save it as a plain GeoPackage");
    }
}
