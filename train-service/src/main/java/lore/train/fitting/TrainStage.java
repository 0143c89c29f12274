package lore.train.fitting;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.EvidenceSummary;
import lore.core.records.AllRecords;
import lore.core.records.EvidenceColumns;
import lore.core.records.RangeColumns;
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
import lore.core.table.TextColumn;
import lore.model.assigning.Ensemble;
import lore.model.assigning.Prior;
import lore.model.checkpoint.Checkpoint;
import lore.model.evidence.Adoption;
import lore.model.evidence.EvidenceModel;
import lore.model.evidence.NameLikelihood;
import lore.model.learning.Scaling;
import lore.model.learning.Variable;
import lore.train.evidence.EvidenceTraining;

/** Fits the maps' ensemble and then the evidence model, unless the standing ones are still good. */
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
        return 2;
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
        return List.of(Artifact.FEATURES, Artifact.EVIDENCE_FEATURES);
    }

    @Override
    public Set<String> recordSources() {
        return Stream.concat(Drift.RECORD_SOURCES.stream(), Stream.of(Artifact.EVIDENCE_FEATURES.path())).collect(toSet());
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
        Table records = AllRecords.read(run, run.table(Artifact.FEATURES), Artifact.EVIDENCE_FEATURES);
        List<Variable> variables = Variables.of(records, settings.get(TrainSettings.EXCLUDE_FEATURES));
        LabelledSites sites = labelledSites(records, settings);
        int[] usable = usableRows(records, settings);
        Lineup lineup = Lineup.of(settings, run.progress());
        run.count("training_sites", sites.size());
        Optional<Training> ofMaps = usable.length == 0 ? Optional.empty() : trainOnMaps(sites, variables, lineup, run);
        if (ofMaps.isEmpty()) {
            run.warn("No model was trained, so only the records in one range have a name. " + tooFew(sites)
                    + (sites.size() == 0 ? "" : " --model range-rule names the rest without training."));
            return;
        }

        Training training = ofMaps.get();
        Ensemble ensemble = training.ensemble();
        List<EvidenceModel> evidence = List.of();
        if (Lineup.weighsEvidence(settings)) {
            ensemble = ensemble.withoutNames();
            NameLikelihood names = new NameLikelihood(Adoption.NONE, Prior.oldNames(sites.oldNames(), sites.labels(), sites.taxa().size()), SubspeciesOdds.of(records, sites.taxa()));
            EvidenceTraining.Result result = new EvidenceTraining(records, ensemble, lineup.learners(), variables, settings).fit(usable, names);
            evidence = List.of(result.model());
            training = training.withConfirmed(result.confirmed(), records);
            if (result.summary().isPresent()) {
                run.writeText(EvidenceSummary.FILE, Json.write(result.summary().get()));
            }
        }

        Table learned = TrainingSites.table(sites, usable);
        Map<String, Object> recorded = SettingsFile.byName(
                settings.without(TrainSettings.RETRAIN).without(TrainSettings.RETRAIN_THRESHOLD), settings());
        run.write(
                Artifact.CHECKPOINT,
                new Checkpoint(Checkpoint.FORMAT_VERSION, ensemble, evidence, envelope(sites, usable, variables), confidenceThreshold, recorded)::write);
        run.write(TrainingSites.FILE, learned);
        run.writeText(Evaluation.FILE, Json.write(training.evaluation()));
        run.writeText(TrainingNotes.SUMMARY, TrainingNotes.summary(training, sites));
        run.writeText(TrainingNotes.LOG, TrainingNotes.log(training.ensemble()));
        run.processed(learned.size());
    }

    /** Empty when there are too few sites for a model that has nothing to fall back on. */
    private static Optional<Training> trainOnMaps(LabelledSites sites, List<Variable> variables, Lineup lineup, StageRun run) {
        boolean weighs = Lineup.weighsEvidence(run.settings());
        int mapped = RangeColumns.mappedTaxa(sites.features()).size();
        if (mapped == 0 && !weighs) {
            throw new BadInputException("The range rule alone, the network alone and the rules other than stacked need range maps. With --no-ranges, leave out --model and --ensemble-rule.");
        }
        boolean learnable = sites.taxaWith(LabelledSites.LEAST_FOR_A_TAXON, Rows.all(sites.size())).length >= 2;
        if (learnable || (lineup.entries().isEmpty() && sites.size() > 0)) {
            warnOfRareTaxa(sites, run);
            return Optional.of(Training.of(sites, variables, lineup, run));
        }
        if (weighs && mapped > 1) {
            run.warn("Nothing was learned from the maps, so their overlaps and gaps are shared out by the range rule. " + tooFew(sites));
        }
        return weighs || lineup.entries().isEmpty() ? Optional.of(Training.untested(sites.taxa(), mapped > 0)) : Optional.empty();
    }

    private static String tooFew(LabelledSites sites) {
        return "Training needs two taxa with " + LabelledSites.LEAST_FOR_A_TAXON + " sites each in their range alone, and there are: " + census(sites, count -> true) + ".";
    }

    /** The values that each feature took at the sites that any model learned from. */
    private static Scaling envelope(LabelledSites sites, int[] usable, List<Variable> variables) {
        TextColumn confirmed = sites.features().text(RangeColumns.CONFIRMED_TAXON);
        TextColumn identified = sites.features().text(EvidenceColumns.IDENTIFIED_TAXON);
        int[] rows = IntStream.concat(Arrays.stream(sites.rows()), Arrays.stream(usable).filter(row -> !confirmed.isEmpty(row) || !identified.isEmpty(row))).toArray();
        Table seen = sites.features().only(Variables.columns(variables));
        Map<Boolean, List<Variable>> byKind = variables.stream().collect(Collectors.partitioningBy(Variable::categorical));
        // An identified record's own name is no category that a model has seen.
        return new Scaling(Stream.concat(
                        Scaling.fit(seen.select(rows), byKind.getOrDefault(false, List.of())).variables().stream(),
                        Scaling.fit(sites.table(Rows.all(sites.size()), byKind.getOrDefault(true, List.of()).stream().map(Variable::name).toList()), byKind.getOrDefault(true, List.of())).variables().stream())
                .toList());
    }

    /** Telling takes the records' labels alone, and not their features. */
    private static boolean stillServes(Table trainingSites, StageRun run) {
        Predicate<String> wanted = name -> name.startsWith(RecordColumns.PREFIX) || name.equals(ResultColumns.HAS_NODATA);
        Table labels = AllRecords.read(run, run.table(Artifact.FEATURES, wanted).only(wanted), Artifact.EVIDENCE_FEATURES);
        return TrainingSites.stillServe(
                trainingSites, TrainingSites.table(labelledSites(labels, run.settings()), usableRows(labels, run.settings())), run.settings());
    }

    private static LabelledSites labelledSites(Table records, Settings settings) {
        return LabelledSites.of(records, dropsGaps(settings), Lineup.isPublished(settings), !Lineup.weighsEvidence(settings));
    }

    /** Those that are placed, and on which no check casts doubt. */
    private static int[] usableRows(Table records, Settings settings) {
        double[] radii = records.doubles(RecordColumns.RADIUS);
        boolean[] doubtful = records.flags(RecordColumns.DOUBTFUL);
        boolean[] gaps = records.flags(ResultColumns.HAS_NODATA);
        boolean dropGaps = dropsGaps(settings);
        return Rows.where(radii.length, row -> !Double.isNaN(radii[row]) && !doubtful[row] && !(dropGaps && gaps[row]));
    }

    private static boolean dropsGaps(Settings settings) {
        return settings.get(TrainSettings.DROP_NODATA) && !settings.get(TrainSettings.IMPUTE_NODATA);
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
        List<String> mapped = RangeColumns.mappedTaxa(sites.features());
 return IntStream.range(0, counts.length).filter(taxon -> mapped.contains(sites.taxa().get(taxon)) && test.test(counts[taxon]))
                .mapToObj(taxon -> Text.format("%s (%,d)", sites.taxa().get(taxon), counts[taxon]))
                .collect(joining(", "));
    }
}
