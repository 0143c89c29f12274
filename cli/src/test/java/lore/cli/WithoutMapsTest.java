package lore.cli;

import static lore.cli.EquatorStudy.ALBUS;
import static lore.cli.EquatorStudy.BREVIS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import lore.core.Text;
import lore.core.storage.WholeFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Vouchers and regions in place of range maps, and records with no coordinates. */
class WithoutMapsTest {
    private static final String RECORDS = """
            id,species,lat,lon,countryCode,stateProvince,county,coordinateUncertaintyInMeters
            ames,Aus albus,42.03,-93.62,US,Iowa,Story,10
            dubuque,Aus albus,42.45,-90.9,US,Iowa,Dubuque,10
            columbus,Aus albus,39.96,-83.2,US,,,10
            macon,Aus albus,32.84,-83.63,US,Georgia,,10
            in Iowa,Aus albus,,,US,IA,,
            in Ohio,Aus albus,,,,ohio,,
            in Indiana,Aus albus,,,US,Indiana,,
            in Japan,Aus albus,,,JP,,,
            vague,Aus albus,42,-94,US,,,200000
            """;
    private static final String REGIONS = "Taxon;Region\nAus albus;Iowa\nAus brevis;US-OH | indiana, Georgia\nBus cus;Atlantis\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) {
        WholeFiles.writeText(folder.resolve(name), text);
        return folder.resolve(name);
    }

    private Object[] command(Object... flags) {
        return new Object[] {
            "run", "--data-dir", folder.resolve("run"), "--dpi", 30, "--occurrences-file", file("records.csv", RECORDS), "--source-taxa", ALBUS, "--dest-taxa", ALBUS, BREVIS, List.of(flags)
        };
    }

    private List<String> cells(String column) {
        return new Results(folder.resolve("run")).cells("disambiguated.csv", column);
    }

    @Test
    void regionsStandInForRangeMaps() {
        Lore run = Lore.succeed(command("--range-regions", file("regions.csv", REGIONS)));
        assertThat(cells("suggested_names")).startsWith(ALBUS, ALBUS, BREVIS, BREVIS);
        assertThat(cells("final_taxon")).containsExactly(ALBUS, ALBUS, BREVIS, BREVIS, "", "", "", "", "");
        assertThat(run.err()).contains("Georgia as Georgia (US-GA)");
        assertThat(run.out()).contains("--name-unplaced would name 4 more records");
    }

    @Test
    void anUnplacedRecordIsNamedFromItsRegionOrItsWholeDisc() {
        Lore run = Lore.succeed(command("--range-regions", file("regions.csv", REGIONS), "--name-unplaced"));
        assertThat(cells("final_taxon")).endsWith(ALBUS, BREVIS, BREVIS, "", ALBUS);
        assertThat(cells("disambiguation_method")).endsWith("region", "region", "region", "excluded", "region");
        assertThat(cells("reason").get(4)).endsWith("in its state.");
        assertThat(cells("reason").get(8)).endsWith("whole uncertainty disc.");
        assertThat(run.out()).doesNotContain("would name");
    }

    @Test
    void aCountyOutweighsItsState() {
        StringBuilder records = new StringBuilder("id,species,lat,lon,country,stateProvince,county\nwest,Aus albus,,,USA,Iowa,\neast,Aus albus,,,USA,Iowa,Dubuque Co.\n");
        StringBuilder confirmed = new StringBuilder("id,taxon\n");
        for (int i = 0; i < 12; i++) {
            records.append(Text.format("%d,Aus albus,42.4%d,%s,USA,Iowa,%s\n", i, i, i < 3 ? -90.9 : -95.1, i < 3 ? "Dubuque" : "Sac"));
            confirmed.append(i).append(i < 3 ? ",Aus brevis\n" : ",Aus albus\n");
        }
        Lore.succeed("run", "--data-dir", folder.resolve("run"), "--dpi", 30, "--occurrences-file", file("records.csv", records.toString()), "--source-taxa", ALBUS, "--dest-taxa", ALBUS, BREVIS,
                "--no-ranges", "--name-unplaced", "--confirmed", file("confirmed.csv", confirmed.toString()));
        assertThat(cells("final_taxon")).startsWith(ALBUS, BREVIS);
        // The country is (9 + 1/2) / 13, the state (9 + that) / 13 and the county (0 + that) / 4; then 2% is spread evenly.
        assertThat(Double.valueOf(cells("p_Aus_albus").get(0))).isCloseTo(0.7435, within(1e-4));
        assertThat(Double.valueOf(cells("p_Aus_albus").get(1))).isCloseTo(0.1934, within(1e-4));
    }

    @Test
    void tdwgUnitsAndCountriesAreRegionsToo() {
        Path units = file("level4.geojson", """
                {"type": "FeatureCollection", "features": [{"type": "Feature",
                 "properties": {"Level_4_Na": "Iowa", "Level4_cod": "IOW-OO", "Level3_cod": "IOW", "Level2_cod": 74},
                 "geometry": {"type": "Polygon", "coordinates": [[[-96, 40.5], [-90, 40.5], [-90, 43.5], [-96, 43.5], [-96, 40.5]]]}}]}""");
        Lore.succeed(command("--tdwg-file", units, "--range-regions", file("regions.csv", "species,locationID\nAus albus,TDWG:IOW\nAus brevis,United States\n")));
        assertThat(cells("suggested_names")).startsWith("Aus albus | Aus brevis", "Aus albus | Aus brevis", BREVIS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            taxon,region/Aus albus,Iowa/Aus brevis,Pensylvania # line 3 has the region "Pensylvania" # Did you mean Pennsylvania?
            taxon,region/Aus albus,Georgia/Aus brevis,Georgia  # the country Georgia or Georgia (US-GA) # Give its code
            taxon,country,state/Aus albus,MX,Iowa              # line 2 has the region "Iowa"        # no country or state
            taxon,where/Aus albus,Iowa                         # needs the columns taxon and region  # has taxon, where
            taxon,region/Aus albus,Iowa                        # no range for Aus brevis             # nothing says where it lives
            """)
    void aFaultyTableOfRegionsIsRefused(String table, String fault, String remedy) {
        assertThat(Lore.refusal(command("--range-regions", file("regions.csv", table.replace('/', '\n'))))).contains(fault, remedy);
    }

    @Test
    void typeLocalitiesAloneNameTheRecordsNearThem() {
        Path types = file("types.tsv", "Species\tLatitude\tLongitude\nAus albus\t42\t-93\nAus brevis Sm.\t37\t-83\nBus cus\t40\t-90\nAus brevis\t\t\n");
        Lore run = Lore.succeed(command("--no-ranges", "--vouchers", types));
        assertThat(cells("final_taxon")).hasSize(9).startsWith(ALBUS, ALBUS, BREVIS, BREVIS);
        assertThat(cells("reason").get(0)).isEqualTo("There are no range maps; the identified records point to it.");
        assertThat(run.out()).contains("The evidence includes 2 vouchers");
        assertThat(run.err()).contains("1 with the name Bus cus", "1 with missing or doubtful coordinates (first at types.tsv, line 5)");
    }

    @Test
    void aTaxonWithVouchersNeedsNoMapBesideThoseThatHaveOne() {
        Lore run = Lore.succeed(command(
                "--range-regions", file("regions.csv", "taxon,region\nAus albus,Iowa\n"),
                "--vouchers", file("types.csv", "taxon,lat,lon\nAus brevis,37,-83\n")));
        assertThat(cells("final_taxon")).startsWith(ALBUS, ALBUS, BREVIS, BREVIS);
        assertThat(cells("reason").get(2)).contains("this taxon has no map");
        assertThat(run.err()).contains("no range for Aus brevis. It is known from identified records alone.");
    }

    @Test
    void whatCannotWorkWithoutMapsIsRefused() {
        Path one = file("one.csv", "taxon,lat,lon\nAus albus,42,-93\n");
        assertThat(Lore.refusal(command("--no-ranges", "--vouchers", one))).contains("No placed record or voucher is identified as Aus brevis");
        assertThat(Lore.refusal(command("--no-ranges", "--vouchers", file("slip.csv", "taxon,lat,lon\nAus albus,42,-93\nAus brevus,37,-83\n"))))
                .contains("slip.csv, line 3 names Aus brevus", "Did you mean Aus brevis?");
        assertThat(Lore.refusal(command("--no-ranges", "--model", "range-rule", "--vouchers", one, file("two.csv", "taxon,lat,lon\nAus brevis,37,-83\n"))))
                .contains("need range maps");
    }
}
