package lore.gis.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;
import lore.core.BadInputException;
import lore.gis.GdalTools;
import lore.gis.vector.VectorFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file may not reach other files or addresses, nor unpack without end. */
class UntrustedFilesTest {
    private static final String CSV = "species,lat,lon\nAus bus,45,-93\n";
    private static final String POINT = """
            {"type": "FeatureCollection", %s "features": [{"type": "Feature", "properties": {"species": "Aus bus"},
             "geometry": {"type": "Point", "coordinates": [-93, 45]}}]}""";

    private final AtomicInteger requests = new AtomicInteger();
    private HttpServer server;
    private String address;

    @TempDir
    Path folder;

    @BeforeEach
    void listen() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(404, -1);
            exchange.close();
        });
        server.start();
        address = "http://localhost:" + server.getAddress().getPort() + "/a";
    }

    @AfterEach
    void nothingWasFetched() {
        server.stop(0);
        assertThat(requests).hasValue(0);
    }

    private static void assertRefused(Path file, String why) {
        assertThatThrownBy(() -> TableFiles.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(why);
    }

    private static String meta(String prologue, String location) {
        return prologue + "<archive><core ignoreHeaderLines='1'><files><location>" + location
                + "</location></files></core></archive>";
    }

    @Test
    void anEntryCannotLeaveItsFolder() throws IOException {
        Path outside = folder.resolve("escaped.geojson");
        for (String name : List.of(outside.toString(), "../".repeat(9) + outside)) {
            assertThat(TableFiles.read(Zips.write(folder.resolve("a.zip"), name, POINT.formatted("")))
                            .size())
                    .isOne();
            assertThat(outside).doesNotExist();
        }
    }

    @Test
    void anArchiveCannotNameAFileOutsideIt() throws IOException {
        Path other = Files.writeString(folder.resolve("other.csv"), CSV);
        Path unpacked = Files.createDirectory(folder.resolve("dwca"));
        for (String location : List.of("../other.csv", other.toString(), address)) {
            assertRefused(Zips.write(folder.resolve("a.zip"), "meta.xml", meta("", location)), "it lacks");
            Files.writeString(unpacked.resolve("meta.xml"), meta("", location));
            assertRefused(unpacked, "it lacks");
        }
    }

    @Test
    void xmlLoadsNoEntities() throws Exception {
        String doctype = "<!DOCTYPE a SYSTEM '" + address + "' [<!ENTITY e SYSTEM '" + address + "'>]>";
        assertRefused(Zips.write(folder.resolve("a.zip"), "meta.xml", meta(doctype, "&e;"), "a.csv", CSV), "DOCTYPE");

        Path book = folder.resolve("a.xlsx");
        GdalTools.run("", "ogr2ogr", book, Files.writeString(folder.resolve("a.csv"), CSV));
        Zips.edit(
                book,
                "xl/sharedStrings.xml",
                xml -> xml.replace("<sst", doctype + "<sst").replace("Aus bus", "&e;"));
        assertRefused(book, "workbook");
    }

    @Test
    void gdalOpensNoFormatThatPointsElsewhere() throws IOException {
        Path other = Files.writeString(folder.resolve("other.geojson"), POINT.formatted(""));
        String vrt =
                "<OGRVRTDataSource><OGRVRTLayer name='other'><SrcDataSource>%s</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
        for (String content : List.of(
                vrt.formatted(other),
                vrt.formatted("/vsicurl/" + address),
                "<OGRWFSDataSource><URL>" + address + "</URL></OGRWFSDataSource>",
                POINT.formatted("\"crs\": {\"type\": \"link\", \"properties\": {\"href\": \"" + address + "\"}},"),
                POINT.formatted("\"CRS\": {\"properties\": {\"url\": \"" + address + "\"}, \"Type\": \"URL\"},"))) {
            Path file = Files.writeString(folder.resolve("ranges.geojson"), content);
            for (Path given : List.of(file, Zips.write(folder.resolve("ranges.zip"), "ranges.geojson", content))) {
                assertThatThrownBy(() -> VectorFile.open(given))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining("GeoPackage");
            }
        }
    }

    @Test
    void gmlIsReadWithoutItsSchemasAndLinks() throws IOException {
        Files.writeString(folder.resolve("a.xsd"), """
                <schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="/vsicurl/%s"/></schema>
                """.formatted(address));
        Path file = Files.writeString(folder.resolve("a.gml"), """
                <?xml version="1.0"?>
                <wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml"
                    xmlns:a="urn:a" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                    xsi:schemaLocation="urn:a %1$s?SERVICE=WFS&amp;VERSION=1.0.0&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=a:site">
                  <gml:featureMember><a:site>
                    <a:code>007</a:code><a:more xlink:href="%1$s#b"/>
                    <a:geom><gml:Point srsName="EPSG:4326"><gml:coordinates>-93,45</gml:coordinates></gml:Point></a:geom>
                  </a:site></gml:featureMember>
                </wfs:FeatureCollection>
                """.formatted(address));
        try (VectorFile vectors = VectorFile.open(file)) {
            assertThat(vectors.geometriesBy("code", code -> true)).hasToString("{007=[POINT (-93 45)]}");
        }
        assertThat(folder.resolve("a.gfs")).doesNotExist();

        Files.writeString(file, Files.readString(file).replace("EPSG:4326", address));
        assertThatThrownBy(() -> VectorFile.open(file)).isInstanceOf(BadInputException.class);
    }

    @Test
    void aMapInfoViewIsRefusedAloneOrInAFolder() throws IOException {
        Path tables = Files.createDirectory(folder.resolve("tables"));
        Path view = Files.writeString(tables.resolve("a.tab"), """
                !Table
                Open Table "../one" Hide
                Open Table "../two" Hide
                Create View a As Select name From one, two Where one.id=two.id
                """);
        for (Path given : List.of(view, tables)) {
            assertThatThrownBy(() -> VectorFile.open(given)).hasMessageContaining("refers to other tables");
        }
    }

    @Test
    void aDatabaseCannotMountAnotherFile() throws Exception {
        Path other = Files.writeString(folder.resolve("other.csv"), CSV);
        Path database = folder.resolve("a.sqlite");
        GdalTools.run(
                "",
                "ogr2ogr",
                "-dsco",
                "SPATIALITE=YES",
                "-dsco",
                "INIT_WITH_EPSG=NO",
                database,
                Files.writeString(folder.resolve("a.geojson"), POINT.formatted("")));
        assertThat(TableFiles.read(database).size()).isOne();
        GdalTools.run("", "ogrinfo", database, "-sql", "CREATE VIRTUAL TABLE other USING VirtualOGR('" + other + "')");
        assertRefused(database, "virtual table");
    }

    @Test
    void aFileThatUnpacksWithoutEndIsRefused() throws IOException {
        byte[] blank = new byte[65 << 20];
        Arrays.fill(blank, (byte) '\n');
        assertRefused(Zips.write(folder.resolve("a.zip"), "a.csv", blank), "200 times");
        assertRefused(Zips.write(folder.resolve("a.xlsx"), "xl/workbook.xml", blank), "200 times");
        Path gzip = folder.resolve("a.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            out.write(blank);
        }
        assertRefused(gzip, "200 times");

        Path nested = Zips.write(folder.resolve("0.zip"), "a.csv", CSV);
        for (int level = 1; level <= 3; level++) {
            nested = Zips.write(folder.resolve(level + ".zip"), "inner.zip", nested);
        }
        assertRefused(nested, "archives within archives");
    }

    @Test
    void aDamagedEntryIsNotTakenForData() throws IOException {
        Path zip = Zips.write(folder.resolve("a.zip"), "a.csv", CSV);
        byte[] bytes = Files.readAllBytes(zip);
        int checksum = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + 16;
        bytes[checksum]++;
        assertRefused(Files.write(zip, bytes), "a.csv is damaged");
    }
}
