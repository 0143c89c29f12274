package lore.gis.tables;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.settings.RecordSettings;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.table.Column;
import lore.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OccurrencesTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Occurrences read(String yaml, Path... files) throws IOException {
        Settings settings = SettingsFile.read(file("config.yaml", yaml), RecordSettings.GROUP.settings());
        Occurrences records = Occurrences.read(List.of(files), settings, warnings::add, Occurrences.Need.values());
        warnings.addAll(records.faults());
        return records;
    }

    private Occurrences read(String csv) throws IOException {
        return read("", file("a.csv", csv));
    }

    private static List<String> cells(Column column) {
        return IntStream.range(0, column.size()).mapToObj(column::text).toList();
    }

    @Test
    void decimalCommasAreReadInEveryLocale() throws IOException {
        Occurrences records =
                read("id;species;lat;lon;uncertainty (m)\n7;Aus bus;45,5;-93,25;1.500\n8;Aus bus;45;-93;2 km\n");
        assertThat(records.latitudes()).containsExactly(45.5, 45);
        assertThat(records.longitudes()).containsExactly(-93.25, -93);
        assertThat(records.uncertainties()).containsExactly(1500, 2000);
    }

    @Test
    void aHeadingOfSignsAloneIsNoTerm() throws IOException {
        Occurrences records = read("#,species,lat,long\n1,Aus bus,45,-93\n");
        assertThat(records.longitudes()).containsExactly(-93);
    }

    @Test
    void anotherDatumIsWarnedOfUntilItIsGiven() throws IOException {
        Path file = file("a.csv", """
                species,lat,lon,geodeticDatum
                Aus bus,45,-93,WGS 84
                Aus bus,45,-93,EPSG:4326
                Aus bus,45,-93,North American Datum 1983
                Aus bus,45,-93,not recorded (forced WGS84)
                Aus bus,45,-93,
                Aus bus,,,NAD27
                Aus bus,45,-93,NAD27
                Aus bus,45,-93,Australian Geodetic Datum 1984
                """);
        assertThat(read("", file).latitudes()[6]).isEqualTo(45);
        assertThat(warnings).singleElement().asString().contains("2 records", "line 8 (NAD27)", "line 9", "--crs");

        warnings.clear();
        read("crs: EPSG:4267", file);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aTableOfPointsWarnsOfItsCoordinatesAlone() throws IOException {
        PointTable.read(file("a.csv", "lat,lon,date\n45,-93,spring\n45,(93),\n"), Settings.DEFAULTS, warnings::add);
        assertThat(warnings).singleElement().asString().contains("a.csv, line 3 (45, (93))");
    }

    @Test
    void aCsvMayHoldTabsAndEachDateItsOwnForm() throws IOException {
        Occurrences records = read(Stream.of("1930", "2019-08-25T14:04Z", "2020-12-30/2021-01-03")
                .map(date -> "Aus bus (L., 1758)\t45\t-93\t" + date + "\n")
                .collect(joining("", "scientificName\tlat\tlon\teventDate\n", "")));
        assertThat(cells(records.names())).hasSize(3).containsOnly("Aus bus (L., 1758)");
        assertThat(Arrays.toString(records.daysOfYear())).isEqualTo("[NaN, 237.0, 1.0]");
    }

    @Test
    void spreadsheetDamageIsReportedByLine() throws IOException {
        Occurrences records =
                read("gbifID,species,lat,lon\n4.40088E+09,Aus bus,45,-93\n5100000001,Aus bus,455123,-93\n");
        assertThat(cells(records.ids())).containsExactly("4.40088E+09", "5100000001");
        assertThat(records.longitudes()[1]).isNaN();
        assertThat(warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("impossible", "a.csv, line 3 (455123, -93)"),
                        warning -> assertThat(warning).contains("rounded the identifier", "line 2 (4.40088E+09)"));
    }

    @Test
    void naIsNamibiaUnlessTheFileWritesItForNothing() throws IOException {
        assertThat(cells(read("species,lat,lon,countryCode\nAus bus,22,17,NA\nAus bus,-22,17,\n")
                        .countryCodes()))
                .containsExactly("NA", "");
        assertThat(cells(read("species,lat,lon,countryCode,date\nAus bus,-22,17,NA,NA\nAus bus,-10,-50,NA,NA\n")
                        .countryCodes()))
                .containsExactly("NA", "");
    }

    @Test
    void anUnsettledDateOrderIsAskedFor() throws IOException {
        Path file = file("a.csv", "species,lat,lon,date\nAus bus,45,-93,03/04/2020\n");
        assertThat(read("", file).daysOfYear()[0]).isNaN();
        assertThat(warnings).singleElement().asString().contains("line 2 (03/04/2020)", "--date-order");
        assertThat(cells(read("date-order: day-first", file).dates())).containsExactly("2020-04-03");
        assertThat(cells(read("date-order: {a.csv: month-first}", file).dates()))
                .containsExactly("2020-03-04");
    }

    @Test
    void aGeneratedIdentifierSurvivesSortingAndSaving() throws IOException {
        List<String> ids = cells(read("species,lat,lon\nAus bus,45.5,-93\nAus cus,45.5,-93\nAus bus,45.5,-93\n")
                .ids());
        assertThat(ids).doesNotHaveDuplicates();
        assertThat(cells(read("Lon;Lat;Species\n-93;45,50;Aus cus\n-93;45,50;Aus bus\n")
                        .ids()))
                .containsExactly(ids.get(1), ids.get(0));
    }

    @Test
    void aSitesNameIsNotTakenForTheSpecies() throws IOException {
        assertThat(cells(read("Name,Genus,Species,Subspecies,Y,X\nBig Creek,Aus,bus,cus,45,-93\n")
                        .names()))
                .containsExactly("Aus bus cus");
    }

    @Test
    void eachFileHasItsOwnMappingAndKeepsItsRows() throws IOException {
        Occurrences records = read(
                "map:\n\tb.csv:\n\t\twhat: scientificName\n\t\twgt: organismQuantity\ncrs: {b.csv: UTM 12N}",
                file("a.csv", "dwc:scientificName,LATITUDE_Y,LONGITUDE_X\nAus bus,45°30'N,93°15'W\n"),
                file("b.csv", "what,easting,northing,wgt\n\nAus cus,681222.131658,3535262,40\n"));
        assertThat(records.latitudes()).containsExactly(new double[] {45.5, 31.938850}, within(1e-6));
        assertThat(records.longitudes()).containsExactly(new double[] {-93.25, -109.082829}, within(1e-6));
        assertThat(records.place(1)).isEqualTo("b.csv, line 3");
        assertThat(cells(records.own().column("what"))).containsExactly("", "Aus cus");
        Table standard = records.darwinCore();
        assertThat(cells(standard.column("scientificName"))).containsExactly("Aus bus", "Aus cus");
        assertThat(cells(standard.column("verbatimLatitude"))).containsExactly("45°30'N", "3535262");
        assertThat(cells(standard.column("organismQuantity"))).containsExactly("", "40");
        assertThat(cells(standard.column("source_file"))).containsExactly("a.csv", "b.csv");
    }

    @Test
    void aHandKeptSheetIsSplitRecodedAndJoined() throws IOException {
        file("plots.csv", "plot,lat,lon\n1.0,31.9,-109.1\n2.0,32,-109\n");
        file("codes.csv", "code;genus;species\nDM;Dipodomys;merriami\nSH;Sigmodon;hispidus\nNE;Neotoma;albigula\n");
        Table table = read(
                        """
                lookup-file: [plots.csv, codes.csv]
                split-entry: {species: and}
                recode:
                  species: {NA: NE}
                  sex: {M: male, Z: ""}
                join: {plot: plots.csv, species: "codes.csv:code"}
                set: {countryCode: NO}
                """,
                        file(
                                "a.csv",
                                "record_id,year,month,day,plot,species,sex\n8,2000,4,31,2,NA,M\n9,1977,7,16,1,DM and SH,Z\n10,1977,7,,3,DM,F\n"))
                .darwinCore();
        assertThat(cells(table.column("occurrenceID"))).containsExactly("8", "9", "9-2", "10");
        assertThat(cells(table.column("scientificName")))
                .containsExactly("Neotoma albigula", "Dipodomys merriami", "Sigmodon hispidus", "Dipodomys merriami");
        assertThat(cells(table.column("verbatim_species"))).containsExactly("NA", "DM and SH", "DM and SH", "DM");
        assertThat(cells(table.column("sex"))).containsExactly("male", "", "", "F");
        assertThat(cells(table.column("decimalLatitude"))).containsExactly("32", "31.9", "31.9", "");
        assertThat(cells(table.column("eventDate"))).containsExactly("", "1977-07-16", "1977-07-16", "1977-07");
        assertThat(cells(table.column("countryCode"))).containsOnly("NO");
        assertThat(warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("plots.csv has no plot for 1 record", "line 4"),
                        warning -> assertThat(warning).contains("impossible", "line 2 (2000, 4, 31)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            species,a,b       | 45,-93         |                                     | --map COLUMN=decimalLatitude
            species,x,y       | 681222,3535262 |                                     | --crs
            species,lat,lon   | -109,32        |                                     | seem to be swapped
            species,lat,lon   | 45,5,-93,25    |                                     | 5 cells where the header has 3
            species,north,lon | 45,-93         | map: nort=lat                       | Did you mean north?
            species,north,lon | 45,-93         | map: north=decimalLatitide          | Did you mean decimalLatitude?
            species,lat,lon   | 45,-93         | map: lat                            | COLUMN=TERM
            species,lat,lon   | 45,-93         | join: species=codes.csv             | --lookup-file
            species,lat,lon   | 45,-93         | encoding: klingon                   | not an encoding
            species,lat,lon   | 45,-93         | date-order: any                     | day-first or month-first
            """)
    void aRefusalNamesTheRemedy(String header, String cells, String yaml, String remedy) {
        assertThatThrownBy(() -> read(Objects.toString(yaml, ""), file("a.csv", header + "\nAus bus," + cells + "\n")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }

    @Test
    void aLookupThatContradictsItselfIsRefused() throws IOException {
        file("plots.csv", "plot,lat,lon\n1,31,-109\n1,31,-109\n1,32,-109\n");
        assertThatThrownBy(() -> read(
                        "lookup-file: plots.csv\njoin: plot=plots.csv", file("a.csv", "species,plot\nAus bus,1\n")))
                .hasMessageContaining("plots.csv, line 4 gives plot 1 again");
    }

    @Test
    void aPreviewShowsWhatWasFoundAndWhatIsLacking() throws IOException {
        FilePreview preview = FilePreview.of(
                file("a.csv", "Species,lat,east\nAus bus L.,45,-93\nAus cus,4,-9\nAUS BUS,45,-93\n"),
                Settings.DEFAULTS);
        assertThat(preview.columns())
                .extracting(FilePreview.Heading::term)
                .containsExactly("species", "decimalLatitude", "");
        assertThat(preview.names()).containsExactly(entry("Aus bus", 2), entry("Aus cus", 1));
        assertThat(preview.problems()).singleElement().asString().contains("decimalLongitude");
    }
}
