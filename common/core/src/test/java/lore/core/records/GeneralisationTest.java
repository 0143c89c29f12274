package lore.core.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lore.core.settings.ExportSettings;
import lore.core.settings.Settings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;

class GeneralisationTest {
    private static final Settings TEN_KM = Settings.DEFAULTS.with(ExportSettings.GENERALIZE_KM, 10);

    /** A rare taxon's record, a common one's, one that may be either, and one with no name. */
    private static final Table RECORDS = Table.EMPTY
            .with("gbifID", TextColumn.of("1", "2", "3", "4"))
            .with("lat", TextColumn.of("45.123456", "46.5", "45.123457", "44.1"))
            .with("lon", TextColumn.of("-93.654321", "-94.5", "-93.654322", "-92.2"))
            .with("coordinateUncertaintyInMeters", TextColumn.of("30", "30", "12000", ""))
            .with("notes", TextColumn.of("behind the mill", "by the road", "UTM 15T 448540", "in the quarry"))
            .with(RecordColumns.ID, TextColumn.of("1", "2", "3", "4"))
            .with(RecordColumns.LATITUDE, new double[] {45.123456, 46.5, 45.123457, 44.1})
            .with(RecordColumns.LONGITUDE, new double[] {-93.654321, -94.5, -93.654322, -92.2})
            .with(RecordColumns.RADIUS, new double[] {30, 30, 12_000, 30})
            .with("lore_distance_m:Aus rarus", new float[] {-1234, 5678, -1234, 99})
            .with(ResultColumns.FINAL_TAXON, TextColumn.of("Aus rarus", "Aus bus", "Aus bus", ""))
            .with(
                    ResultColumns.SUGGESTED_NAMES,
                    TextColumn.of("Aus rarus", "Aus bus", "Aus bus | Aus rarus", "out_of_range"))
            .with(ResultColumns.REASON, TextColumn.of("1.2 km inside", "Only range", "1.2 km inside", "Far"));

    private static List<String> row(Table table, int row) {
        return table.names().stream().map(name -> table.column(name).text(row)).toList();
    }

    private static List<String> cells(Table table, String name) {
        return IntStream.range(0, table.size())
                .mapToObj(table.column(name)::text)
                .toList();
    }

    @Test
    void blursWhatIsOrMightBeSensitiveAndLeavesTheRest() {
        Table blurred = Generalisation.of(TEN_KM.with(ExportSettings.SENSITIVE_TAXA, "aus RARUS"))
                .apply(RECORDS);

        // 2,001 rows of 0.089955 degrees, of which this is number 1,502; there, 2,822 columns, and number 676.
        String statement = "Generalised to the centre of a 10 km grid cell, with the locality withheld.";
        assertThat(row(blurred, 0))
                .containsExactly(
                        "1",
                        "45.15742",
                        "-93.6995",
                        "20000",
                        "",
                        "1",
                        "45.15742",
                        "-93.6995",
                        "20000",
                        "",
                        "Aus rarus",
                        "Aus rarus",
                        statement);
        assertThat(row(blurred, 1)).isEqualTo(row(RECORDS, 1));
        assertThat(row(blurred, 2)).startsWith("3", "45.15742", "-93.6995", "30000", "");
        assertThat(row(blurred, 3)).doesNotContain("44.1", "-92.2", "in the quarry");
    }

    @Test
    void aKeptColumnKeepsOnlyValuesOfItsKind() {
        String directions = "Richardson Co., S. of Rulo, about 0.7 mi. from the bridge";
        Table records = Table.EMPTY
                .with("State", TextColumn.of(directions, directions, "Nebraska", "Rulo"))
                .with("year", new double[] {1998, 1998, 45.123457, Double.NaN})
                .with(RECORDS)
                .with(RecordColumns.ID, TextColumn.of("45.1234_-93.6543", "46.50_-94.50", "3", "4"));

        Table blurred = Generalisation.of(TEN_KM.with(ExportSettings.SENSITIVE_TAXA, "Aus rarus"))
                .apply(records);

        assertThat(cells(blurred, "State")).containsExactly("", directions, "Nebraska", "");
        assertThat(cells(blurred, "year")).containsExactly("1998", "1998", "", "");
        assertThat(cells(blurred, RecordColumns.ID)).containsExactly("withheld", "46.50_-94.50", "3", "4");
    }

    @Test
    void aRecordThatIsPlausiblySensitiveIsBlurredAndKeepsItsProbabilities() {
        Table records = RECORDS.with("confidence", new float[] {1, 0.75f, 0.5f, Float.NaN})
                .with("plausible_taxa", TextColumn.of("Aus rarus", "Aus bus | Aus rarus", "Aus bus", ""))
                .with("audit_chance", new float[] {0.0001f, 0.25f, 1, Float.NaN});

        Table blurred = Generalisation.of(TEN_KM.with(ExportSettings.SENSITIVE_TAXA, "Aus rarus"))
                .apply(records);

        assertThat(row(blurred, 1)).doesNotContain("46.5", "by the road");
        for (String name : List.of("confidence", "plausible_taxa", "audit_chance")) {
            assertThat(cells(blurred, name)).isEqualTo(cells(records, name));
        }
    }

    @Test
    void noPlaceMovesFartherThanOneCellOrOffTheGlobe() {
        SplittableRandom random = new SplittableRandom(1);
        double[] latitudes = DoubleStream.concat(DoubleStream.of(90, -90, 89.95, 0), random.doubles(2000, -90, 90))
                .toArray();
        double[] longitudes = DoubleStream.concat(DoubleStream.of(180, -180, 1, 180), random.doubles(2000, -180, 180))
                .toArray();
        Table blurred = Generalisation.of(TEN_KM)
                .apply(Table.EMPTY.with(RecordColumns.LATITUDE, latitudes).with(RecordColumns.LONGITUDE, longitudes));
        for (int row = 0; row < latitudes.length; row++) {
            double from = Math.toRadians(latitudes[row]);
            double to = Math.toRadians(blurred.doubles(RecordColumns.LATITUDE)[row]);
            double east = blurred.doubles(RecordColumns.LONGITUDE)[row];
            double cosine = Math.sin(from) * Math.sin(to)
                    + Math.cos(from) * Math.cos(to) * Math.cos(Math.toRadians(east - longitudes[row]));
            assertThat(6371 * Math.acos(cosine)).isBetween(0.001, 10.0);
            assertThat(east).isBetween(-180.0, 180.0);
        }
    }

    @Test
    void refusesWhatWouldSilentlyLeaveRecordsExact() {
        assertThatThrownBy(() -> Generalisation.of(TEN_KM.with(ExportSettings.SENSITIVE_TAXA, "Aus rarsu"))
                        .apply(RECORDS))
                .hasMessageContaining("Did you mean Aus rarus?");
        assertThatThrownBy(() -> Generalisation.of(Settings.DEFAULTS.with(ExportSettings.SENSITIVE_TAXA, "Aus rarus")))
                .hasMessageContaining("needs --generalize-km");
    }
}
