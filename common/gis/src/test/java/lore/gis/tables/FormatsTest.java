package lore.gis.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import lore.core.BadInputException;
import lore.core.input.ReadOptions;
import lore.core.settings.Settings;
import lore.gis.GdalTools;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same two records, in every format. GDAL's own tools write those that it can. */
class FormatsTest {
    private static final String CSV =
            "gbifID,species,lat,lon,date\n5100000001,Aus bus,45.1,-93.25,2019-08-25\n5100000002,Aus cus,46,-94,1930-01-02\n";

    @TempDir
    Path folder;

    private static void assertTheTwoRecords(Path file) {
        Occurrences records =
                Occurrences.read(List.of(file), Settings.DEFAULTS, warning -> {}, Occurrences.Need.values());
        assertThat(records.ids().counts()).containsOnlyKeys("5100000001", "5100000002");
        assertThat(records.names().text(1)).isEqualTo("Aus cus");
        assertThat(records.latitudes()).containsExactly(new double[] {45.1, 46}, within(1e-8));
        assertThat(records.longitudes()).containsExactly(new double[] {-93.25, -94}, within(1e-8));
        assertThat(records.dates().counts()).containsOnlyKeys("2019-08-25", "1930-01-02");
    }

    private Path converted(String name, String... options) throws Exception {
        Path csv = Files.writeString(folder.resolve("in.csv"), CSV);
        GdalTools.run(
                "",
                Stream.concat(
                                Stream.of("ogr2ogr", folder.resolve(name), csv, "-oo", "AUTODETECT_TYPE=YES"),
                                Stream.of(options))
                        .toArray());
        return folder.resolve(name);
    }

    private Path layer(String name) throws Exception {
        return converted(
                name,
                "-oo",
                "X_POSSIBLE_NAMES=lon",
                "-oo",
                "Y_POSSIBLE_NAMES=lat",
                "-oo",
                "KEEP_GEOM_COLUMNS=NO",
                "-s_srs",
                "EPSG:4326",
                "-t_srs",
                "EPSG:32615");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xlsx", "a.ods", "a.sqlite", "a.gpkg"})
    void tablesWithoutGeometry(String name) throws Exception {
        assertTheTwoRecords(converted(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.gpkg", "a.shp", "a.geojson", "a.sqlite", "a.shp.zip"})
    void projectedPointLayers(String name) throws Exception {
        assertTheTwoRecords(layer(name));
    }

    @Test
    void packedFilesWhateverTheirNames() throws Exception {
        Path gzip = folder.resolve("a.csv");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            out.write(CSV.getBytes(UTF_8));
        }
        assertTheTwoRecords(gzip);
        assertTheTwoRecords(Zips.write(
                folder.resolve("b.zip"),
                "README.txt",
                "x".repeat(999),
                "__MACOSX/._a.csv",
                "y".repeat(999),
                "data/a.csv",
                CSV));
        assertTheTwoRecords(Zips.write(folder.resolve("c.zip"), "a.xlsx", converted("a.xlsx")));
    }

    @Test
    void aWorkbooksRecordsAreFoundBehindASheetOfNotes() throws Exception {
        Path book = folder.resolve("a.xlsx");
        GdalTools.run(
                "", "ogr2ogr", book, Files.writeString(folder.resolve("notes.csv"), "about,text\nby,the museum\n"));
        assertTheTwoRecords(converted("a.xlsx", "-update"));
        assertThat(TableFiles.open(book).warnings()).singleElement().asString().contains("notes, in", "--sheet");
        assertThat(TableFiles.open(book, new ReadOptions(null, "Notes")).table().names())
                .containsExactly("about", "text");
    }

    /** Day 43702 is 25 August 2019 in the usual system, and 1,462 days later in the Mac's. */
    @Test
    void aWorkbookMayCountItsDaysFrom1904() throws Exception {
        Path book = converted("a.xlsx");
        Zips.edit(
                book,
                "xl/workbook.xml",
                xml -> xml.replaceFirst("(<workbookPr[^>]*>)?<sheets", "<workbookPr date1904=\"1\"/><sheets"));
        assertThat(TableFiles.read(book).text("date").text(0)).isEqualTo("2023-08-26");
    }

    @Test
    void aDarwinCoreArchiveIsReadByItsDescription() throws IOException {
        assertTheTwoRecords(Zips.write(
                folder.resolve("a.zip"),
                "dwca/meta.xml",
                """
                <archive xmlns="http://rs.tdwg.org/dwc/text/">
                  <core encoding="UTF-16" fieldsTerminatedBy="|" rowType="http://rs.tdwg.org/dwc/terms/Event">
                    <files><location>one.txt</location><location>two.txt</location></files>
                    <id index="0"/>
                    <field index="2" term="http://rs.tdwg.org/dwc/terms/decimalLatitude"/>
                    <field index="1" term="http://rs.tdwg.org/dwc/terms/decimalLongitude" default="-94"/>
                    <field index="3" term="http://rs.tdwg.org/dwc/terms/eventDate"/>
                  </core>
                  <extension fieldsTerminatedBy="\\t" ignoreHeaderLines="1" rowType="http://rs.tdwg.org/dwc/terms/Occurrence">
                    <files><location>seen.txt</location></files>
                    <coreid index="0"/>
                    <field index="1" term="http://rs.gbif.org/terms/1.0/gbifID"/>
                    <field index="2" term="http://rs.tdwg.org/dwc/terms/specificEpithet"/>
                    <field term="http://rs.tdwg.org/dwc/terms/genus" default="Aus"/>
                  </extension>
                </archive>""",
                "dwca/one.txt",
                "e2||46|1930-01-02\n".getBytes(StandardCharsets.UTF_16),
                "dwca/two.txt",
                "e1|-93.25|45.1|2019-08-25\n".getBytes(StandardCharsets.UTF_16),
                "dwca/seen.txt",
                "a\tb\tc\ne1\t5100000001\tbus\ne2\t5100000002\tcus\n"));
    }

    @Test
    void parquetAsGbifWritesIt() throws IOException {
        Path one = parquet("0", 5_100_000_001L, "Aus bus", 45.1, -9325, "2019-08-25T14:04:00Z", "A", "B");
        Path two = parquet("1", 5_100_000_002L, "Aus cus", 46, -9400, "1930-01-02T00:00:00Z");
        Path zip = Zips.write(
                folder.resolve("a.zip"),
                "occurrence.parquet/000000",
                one,
                "occurrence.parquet/000001",
                two,
                "occurrence.parquet/000002",
                "");
        assertTheTwoRecords(zip);
        assertThat(TableFiles.read(zip).text("issue").counts()).containsOnlyKeys("A;B", "");
    }

    private Path parquet(
            String name, long id, String species, double latitude, int longitude, String time, String... issues)
            throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("""
                message occurrence {
                  required int64 gbifid; optional binary species (STRING); optional double decimallatitude;
                  optional int32 decimallongitude (DECIMAL(7,2)); optional int64 eventdate (TIMESTAMP(MILLIS,true));
                  optional group issue (LIST) { repeated group list { optional binary element (STRING); } }
                }""");
        Group row = new SimpleGroup(schema)
                .append("gbifid", id)
                .append("species", species)
                .append("decimallatitude", latitude)
                .append("decimallongitude", longitude)
                .append("eventdate", Instant.parse(time).toEpochMilli());
        Group list = row.addGroup("issue");
        Stream.of(issues).forEach(issue -> list.addGroup("list").append("element", issue));
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(folder.resolve(name)))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .build()) {
            writer.write(row);
        }
        return folder.resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xlsx", "a.gpkg", "a.geojson", "a.shp.zip"})
    void aCutOffFileIsRefusedByName(String name) throws Exception {
        Path file = layer(name);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        assertThatThrownBy(() -> TableFiles.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(name);
    }
}
