package lore.core.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What kind of file its first bytes say it is. Names are not to be trusted: GBIF's .csv holds tabs. */
enum Signature {
    ZIP,
    GZIP,
    PARQUET,
    /** SQLite and GeoPackage, Shapefile, FlatGeobuf, Excel 97, GeoJSON, KML and GPX. */
    FOR_GDAL,
    TEXT;

    static final int LENGTH = 512;

    private static final Pattern GDAL_TEXT =
            Pattern.compile("(?s)(\u00ef\u00bb\u00bf)?\\s*(\\{\\s*\"|(<\\?xml.*)?<(kml|gpx)\\b).*");

    static Signature of(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in.readNBytes(LENGTH));
        }
    }

    static Signature of(byte[] first) {
        String hex = HexFormat.of().formatHex(first);
        String text = new String(first, StandardCharsets.ISO_8859_1);
        if (hex.startsWith("504b0304") || hex.startsWith("504b0506")) {
            return ZIP;
        }
        if (hex.startsWith("1f8b")) {
            return GZIP;
        }
        if (hex.startsWith("5041523115")) {
            return PARQUET;
        }
        boolean binary = text.startsWith("SQLite format 3")
                || Stream.of("0000270a", "66676203", "d0cf11e0").anyMatch(hex::startsWith);
        return binary || GDAL_TEXT.matcher(text).matches() ? FOR_GDAL : TEXT;
    }
}
