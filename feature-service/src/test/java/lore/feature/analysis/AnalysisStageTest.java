package lore.feature.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lore.core.records.FeatureColumns;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.stage.StageReport;
import lore.core.stage.StageRunner;
import lore.core.storage.LooseFiles;
import lore.core.storage.RasterLibrary;
import lore.core.table.ParquetOutput;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected values are printed by src/test/resources/analysis-reference.py. */
class AnalysisStageTest {

    private static final int ROWS = 600;

    @TempDir
    Path folder;

    private static int taxon(int row) {
        return row % 7 % 3;
    }

    private static double noise(int row, int step) {
        return (row * row * step + row * 31) % 10007 / 10007.0;
    }

    private static double smooth(int row, int step) {
        return Math.sqrt(noise(row, step) + row / 1e4);
    }

    private static float[] column(IntToDoubleFunction value) {
        return Vectors.toFloats(IntStream.range(0, ROWS + 60).mapToDouble(value).toArray());
    }

    /** The last 60 rows are ambiguous, out of range or doubtful, and must not count. */
    private static Table features() {
        List<String> others = List.of("Aus 0 | Aus 1", RangeLabels.OUT_OF_RANGE, "Aus 2");
        boolean[] doubtful = new boolean[ROWS + 60];
        IntStream.range(ROWS, ROWS + 60).forEach(row -> doubtful[row] = row % 3 == 2);
        Table table = Table.EMPTY
                .with(
                        ResultColumns.SUGGESTED_NAMES,
                        TextColumn.of(ROWS + 60, row -> row < ROWS ? "Aus " + taxon(row) : others.get(row % 3)))
                .with(RecordColumns.DOUBTFUL, doubtful)
                .with(RecordColumns.LATITUDE, Vectors.toDoubles(column(row -> row / 10.0)))
                .with(RecordColumns.LONGITUDE, new double[ROWS + 60])
                .with("shifted", column(row -> smooth(row, 17) + 0.2 * taxon(row) - 1))
                .with("tied", column(row -> Math.floor(4 * noise(row, 29)) + (taxon(row) == 2 ? 1 : 0)))
                .with("unrelated", column(row -> smooth(row, 43)))
                .with("gappy", column(row -> row % 5 == 0 ? Double.NaN : smooth(row, 59) * (1 + taxon(row))))
                .with("twice tied", column(row -> 2 * Math.floor(4 * noise(row, 29)) + (taxon(row) == 2 ? 2 : 0)))
                .with("a constant", column(row -> 0.1))
                .with("name", TextColumn.of(ROWS + 60, row -> "n" + (taxon(row) + (row % 4 == 0 ? 1 : 0)) % 2));
        table = FeatureColumns.noted(table, FeatureColumns.Stream.NUMERIC, List.of("shifted", "gappy"));
        table = FeatureColumns.noted(
                table, FeatureColumns.Stream.SOIL, List.of("tied", "unrelated", "twice tied", "a constant"));
        return FeatureColumns.noted(table, FeatureColumns.Stream.NAME, List.of("name"));
    }

    private StageReport analyse(Table features) throws IOException {
        ParquetOutput.write(features, folder.resolve("features.parquet"));
        return new StageRunner(LooseFiles.in(folder, Map.of()), RasterLibrary.NONE, Progress.SILENT)
                .run(new AnalysisStage(), Settings.DEFAULTS);
    }

    private List<String> statistics() throws IOException {
        analyse(features());
        return Files.readAllLines(folder.resolve("feature_stats.csv"));
    }

    @Test
    void agreesWithSciPyAndScikitLearn() throws IOException {
        assertThat(statistics())
                .startsWith("feature,kw_h,kw_p,mi,anova_f,anova_p,signal")
                .contains(
                        "shifted,2.103706e+02,2.082568e-46,3.242162e-01,1.635315e+02,2.324938e-57,strong",
                        "gappy,2.962600e+02,4.655362e-65,6.389012e-01,4.075387e+02,6.085884e-104,strong",
                        "unrelated,1.905469e+00,3.856850e-01,1.224822e-02,6.479299e-01,5.234951e-01,flat",
                        "a constant,,,0.000000e+00,,,flat",
                        "name,1.277453e+02,1.821639e-28,1.064544e-01,,,strong");
    }

    @Test
    void breaksTiesAtRandomAsScikitLearnDoes() throws IOException {
        String[] tied = statistics().get(3).split(",", -1);
        assertThat(tied)
                .startsWith("tied", "8.907862e+01", "4.537577e-20")
                .endsWith("6.017043e+01", "1.564070e-24", "strong");
        // Over 50 seeds scikit-learn gives a mean of 0.150 with a deviation of 0.020.
        assertThat(Double.parseDouble(tied[3])).isCloseTo(0.150, within(0.06));
    }

    @Test
    void testsTheSoilsTogetherWithoutThoseThatAddNothing() throws IOException {
        analyse(features());
        assertThat(Files.readString(folder.resolve("analysis_report.txt")))
                .contains("600 records and 2 independent features: Pillai's trace 0.1697, F 27.67, p 5.310230e-22")
                .contains("--exclude-features unrelated 'a constant'");
    }

    @Test
    void showsThatRepeatedSitesFlatterNoise() throws IOException {
        analyse(features()
                .select(IntStream.range(0, 5 * ROWS).map(row -> row % ROWS).toArray()));
        assertThat(Files.readString(folder.resolve("analysis_report.txt")))
                .containsPattern("unrelated .* 1\\.\\d{4} +0\\.0122 ");
    }

    @Test
    void warnsOfTooFewRecords() throws IOException {
        StageReport report = analyse(features().select(Rows.all(99)));
        assertThat(report.outputs()).isEmpty();
        assertThat(report.warnings()).singleElement().asString().contains("there are 99");
    }
}
