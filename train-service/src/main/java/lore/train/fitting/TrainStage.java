package lore.train.fitting;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.core.evaluation.Evaluation;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.revision.Drift;
import lore.core.settings.NetworkSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.settings.TrainSettings;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.model.assigning.Checkpoint;
import lore.model.learning.Scaling;
import lore.model.learning.Variable;

/** Fits the ensemble to the records that the maps or a specimen settle, unless the standing one is still good. */
public final class TrainStage implements Stage {
    private static final int WORRYING_IMBALANCE = 100;

    private final double confidenceThreshold;

    public TrainStage() {
        this(0);
    }

    /** With a threshold to keep in the checkpoint, as the default of lore predict. */
    public TrainStage(double confidenceThreshold) {
        this.confidenceThreshold = confidenceThreshold;
    }

    @Override
    public String name() {
        return "train";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return SettingGroup.flatten(List.of(
                TrainSettings.MODELS,
                TrainSettings.VALIDATION,
                NetworkSettings.GROUP,
                SettingGroup.of("", RunSettings.SEED)));
    }

    @Override
    public List<Artifact> inputs() {
        return List.of(Artifact.FEATURES);
    }

    @Override
    public Set<String> recordSources() {
        return Drift.RECORD_SOURCES;
    }

    @Override
    public void run(StageRun run) throws IOException {
        Settings settings = run.settings();
        if (run.earlier(TrainingSites.FILE)
                .filter(before -> stillServes(before, run))
                .isPresent()) {
            run.keepEarlier();
            return;
        }
        Table features = run.table(Artifact.FEATURES);
        List<Variable> variables = Variables.of(features, settings.get(TrainSettings.EXCLUDE_FEATURES));
        LabelledSites sites = labelledSites(features, settings);
        int[] all = Rows.all(sites.size());
        Lineup lineup = Lineup.of(
                settings, sites.taxaWith(1, sites.where(site -> sites.confirmed()[site])).length > 1, run.progress());
        run.count("training_sites", sites.size());
        if (sites.size() == 0
                || (!lineup.entries().isEmpty() && sites.taxaWith(LabelledSites.LEAST_FOR_A_TAXON, all).length < 2)) {
            run.warn("No model was trained, so only the records in one range have a name. Training needs two taxa with "
                    + LabelledSites.LEAST_FOR_A_TAXON + " sites each in their range alone, and there are: "
                    + census(sites, count -> true) + "."
                    + (sites.size() == 0 ? "" : " --model range-rule names the rest without training."));
            return;
        }
        warnOfRareTaxa(sites, run);

        Training training = Training.of(sites, variables, lineup, run);
        Scaling envelope = Scaling.fit(sites.table(all, Variables.columns(variables)), variables);
        Map<String, Object> recorded = SettingsFile.byName(
                settings.without(TrainSettings.RETRAIN).without(TrainSettings.RETRAIN_THRESHOLD), settings());
        run.write(
                Artifact.CHECKPOINT,
                new Checkpoint(Checkpoint.FORMAT_VERSION, training.ensemble(), envelope, confidenceThreshold, recorded)
                        ::write);
        run.write(TrainingSites.FILE, TrainingSites.table(sites));
        run.writeText(Evaluation.FILE, Json.write(training.evaluation()));
        run.writeText(TrainingNotes.SUMMARY, TrainingNotes.summary(training, sites));
        run.writeText(TrainingNotes.LOG, TrainingNotes.log(training.ensemble()));
        run.processed(sites.size());
    }

    /** Telling takes the records' labels alone, and not their features. */
    private static boolean stillServes(Table trainingSites, StageRun run) {
        Table labels = run.table(
                Artifact.FEATURES,
                name -> name.startsWith(RecordColumns.PREFIX) || name.equals(ResultColumns.HAS_NODATA));
        return TrainingSites.stillServe(
                trainingSites, TrainingSites.table(labelledSites(labels, run.settings())), run.settings());
    }

    private static LabelledSites labelledSites(Table features, Settings settings) {
        boolean dropGaps = settings.get(TrainSettings.DROP_NODATA) && !settings.get(TrainSettings.IMPUTE_NODATA);
        return LabelledSites.of(features, dropGaps, Lineup.isPublished(settings));
    }

    private static void warnOfRareTaxa(LabelledSites sites, StageRun run) {
        String rare = census(sites, count -> count < LabelledSites.LEAST_FOR_A_TAXON);
        if (!rare.isEmpty()) {
            run.warn("Too few sites to learn from: " + rare
                    + ". Such a taxon is still given to ambiguous records, by the range rule alone.");
        }
        int most = Arrays.stream(sites.counts(Rows.all(sites.size()))).max().orElse(0);
        String outnumbered =
                census(sites, count -> count >= LabelledSites.LEAST_FOR_A_TAXON && count * WORRYING_IMBALANCE < most);
        if (!outnumbered.isEmpty()) {
            run.warn("Another taxon has over " + WORRYING_IMBALANCE + " times the training sites of " + outnumbered
                    + ", which the models may know poorly.");
        }
    }

    /** "Aus bus (3), Aus cus (0)", for the taxa whose count of sites passes the test. */
    private static String census(LabelledSites sites, IntPredicate test) {
        int[] counts = sites.counts(Rows.all(sites.size()));
        return IntStream.range(0, counts.length)
                .filter(taxon -> test.test(counts[taxon]))
                .mapToObj(taxon -> Text.format("%s (%,d)", sites.taxa().get(taxon), counts[taxon]))
                .collect(joining(", "));
    }
}
