package lore.feature.analysis;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.records.FeatureColumns;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.revision.Drift;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.TrainSettings;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.CsvOutput;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** Rates each feature by how well it tells the taxa apart, on the records that one range alone names. */
public final class AnalysisStage implements Stage {

    static final Artifact STATISTICS = new Artifact("analysis/feature_stats.csv");
    static final Artifact REPORT = new Artifact("analysis/analysis_report.txt");

    private static final Artifact SITES = new Artifact("cache/analysed_sites.parquet");
    private static final int LEAST_RECORDS = 100;

    @Override
    public String name() {
        return "analysis";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(RunSettings.SEED, TrainSettings.RETRAIN, TrainSettings.RETRAIN_THRESHOLD);
    }

    @Override
    public Set<String> recordSources() {
        return Drift.RECORD_SOURCES;
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.FEATURES);
    }

    /** With too few records it warns and writes nothing, since no later stage needs its outputs. */
    @Override
    public void run(StageRun run) throws IOException {
        Table features = run.table(Artifact.FEATURES);
        if (Stream.of(FeatureColumns.Stream.values())
                .allMatch(stream -> FeatureColumns.of(features, stream).isEmpty())) {
            throw new BadInputException("The table holds no features of LORE's. Make it with lore features.");
        }
        long seed = run.settings().get(RunSettings.SEED);
        LabelledRows labelled = LabelledRows.of(features, seed);
        if (features.has(RecordColumns.RADIUS) && RangeColumns.mappedTaxa(features).isEmpty()) {
            run.warn("The features were not analysed, since that takes range maps.");
            return;
        }
        if (labelled.rows().length < LEAST_RECORDS || labelled.taxa().size() < 2) {
            run.warn(Text.format(
                    "The features were not analysed: that takes %d records that lie in one range alone, of two taxa"
                            + " or more, and there are %,d, of %d.",
                    LEAST_RECORDS, labelled.rows().length, labelled.taxa().size()));
            return;
        }
        Table sites = labelled.sites(features);
        // It describes what the model learns from, and so stands for as long as the model does.
        if (run.earlier(SITES)
                .filter(before -> Drift.isTolerated(before, sites, 1, run.settings()))
                .isPresent()) {
            run.keepEarlier();
            return;
        }
        run.write(SITES, sites);
        MutualInformation information = new MutualInformation(labelled.rows().length, seed);
        List<AnalysisReport.Block> blocks = Stream.of(FeatureColumns.Stream.values())
                .filter(stream -> !FeatureColumns.of(features, stream).isEmpty())
                .map(stream -> analyse(features, stream, labelled, information, run.workers()))
                .toList();
        run.write(STATISTICS, file -> CsvOutput.write(AnalysisReport.table(blocks), file));
        String tag = run.settings()
                .find(RunSettings.RUN_TAG)
                .map(name -> ": " + name)
                .orElse("");
        run.writeText(REPORT, AnalysisReport.text("Feature analysis" + tag, labelled, blocks));
        run.processed(labelled.rows().length);
    }

    private static AnalysisReport.Block analyse(
            Table features,
            FeatureColumns.Stream stream,
            LabelledRows labelled,
            MutualInformation information,
            int workers) {
        List<String> names = FeatureColumns.of(features, stream);
        List<FeatureSignal> signals = Parallel.map(names.size(), workers, i -> {
            String name = names.get(i);
            if (features.column(name) instanceof TextColumn categories) {
                return FeatureSignal.ofCategories(name, categories, labelled);
            }
            return FeatureSignal.ofNumbers(name, features.floats(name), labelled, information);
        });
        boolean composition = stream == FeatureColumns.Stream.SOIL || stream == FeatureColumns.Stream.LAND_COVER;
        Optional<Manova> joint = composition
                ? Manova.of(names.stream().map(features::floats).toList(), labelled, workers)
                : Optional.empty();
        return new AnalysisReport.Block(stream, signals, joint);
    }
}
