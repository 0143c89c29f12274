package lore.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.settings.FeatureSettings;
import lore.core.settings.GeoSettings;
import lore.core.settings.NameSettings;
import lore.core.settings.NetworkSettings;
import lore.core.settings.PipelineSettings;
import lore.core.settings.PredictSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.stage.StageReport;
import lore.core.storage.Artifact;
import lore.core.storage.LooseFiles;
import lore.core.storage.RunStore;
import lore.feature.sampling.FeatureStage;
import lore.feature.sampling.Sampling;
import lore.geo.download.Acquisition;
import lore.geo.ranges.GeoStage;
import lore.predict.assigning.PredictStage;
import lore.train.fitting.TrainStage;

/** The whole run, and the stages that label, sample, train and assign, with the Python LORE's flags. */
final class PipelineCommands {
    private static final Setting<Path> OUTPUT =
            Setting.place("output", "The file to write, in place of the one in the run's folder.");
    private static final Setting<List<Path>> RECORDS =
            Setting.input("occurrences", "The occurrence records.").many().as(Setting.Role.LOCAL);
    private static final Setting<Path> LABELLED =
            Setting.place("occurrences", "The geo_disambiguated.parquet that lore geo wrote.");
    private static final Setting<Path> FEATURES =
            Setting.place("features", "The features.parquet that lore features wrote.");
    private static final Setting<Path> CHECKPOINT =
            Setting.place("checkpoint", "The checkpoint.json that lore train wrote.");

    /** The rows of evidence that go with a table of records. */
    private static final Map<Artifact, Artifact> EVIDENCE_OF = Map.of(Artifact.LABELLED, Artifact.EVIDENCE, Artifact.FEATURES, Artifact.EVIDENCE_FEATURES);

    static final Command RUN = new Command(
            "run",
            "Give each record of a split taxon its new name: every stage, in one process.",
            PipelineSettings.GROUPS,
            (settings, terminal) -> {
                Acquisition.requireRasterFolderOrDownload(settings);
                LocalPipeline.run(settings, terminal);
            });

    static final Command GEO = new Command(
            "geo",
            "Label records with the ranges that their uncertainty discs meet.",
            List.of(
                    files(
                            RECORDS,
                            RunSettings.RANGES_FILE,
                            RunSettings.NAME_COL,
                            RunSettings.SOURCE_TAXA,
                            RunSettings.DEST_TAXA,
                            OUTPUT),
                    RecordSettings.GROUP,
                    ScreenSettings.GROUP,
                    NameSettings.GROUP,
                    GeoSettings.GROUP),
            (settings, terminal) -> {
                Settings named = settings.isGiven(RunSettings.OCCURRENCES_FILE) && !settings.isGiven(RECORDS)
                        ? settings
                        : settings.with(
                                RunSettings.OCCURRENCES_FILE,
                                settings.get(RECORDS).toArray());
                SingleStage.run(new GeoStage(), named, store(settings, Artifact.LABELLED, Map.of()), terminal);
            });

    static final Command SAMPLE = new Command(
            "features",
            "Sample the rasters at labelled records.",
            List.of(files(LABELLED, RunSettings.RASTER_DIR, OUTPUT), FeatureSettings.GROUP),
            (settings, terminal) -> SingleStage.run(
                    new FeatureStage(Sampling.HERE),
                    settings,
                    store(settings, Artifact.FEATURES, Map.of(Artifact.LABELLED, LABELLED)),
                    terminal));

    static final Command TRAIN = new Command(
            "train",
            "Fit and test the models that decide ambiguous records.",
            List.of(
                    files(FEATURES, OUTPUT, RunSettings.SEED, PredictSettings.CONFIDENCE_THRESHOLD),
                    TrainSettings.MODELS,
                    TrainSettings.VALIDATION,
                    NetworkSettings.GROUP),
            (settings, terminal) -> {
                TrainStage stage = new TrainStage(
                        settings.find(PredictSettings.CONFIDENCE_THRESHOLD).orElse(0.0));
                StageReport report = SingleStage.run(
                        stage,
                        settings,
                        store(settings, Artifact.CHECKPOINT, Map.of(Artifact.FEATURES, FEATURES)),
                        terminal);
                if (report.outputs().isEmpty()) {
                    throw new BadInputException("There are too few records to train on.");
                }
            });

    static final Command PREDICT = new Command(
            "predict",
            "Give each record its final name.",
            List.of(
                    files(FEATURES, CHECKPOINT, OUTPUT, PredictSettings.BATCH_SIZE, NetworkSettings.DEVICE),
                    PredictSettings.GROUP),
            (settings, terminal) -> SingleStage.run(
                    new PredictStage(),
                    settings,
                    store(
                            settings,
                            Artifact.DISAMBIGUATED,
                            Map.of(Artifact.FEATURES, FEATURES, Artifact.CHECKPOINT, CHECKPOINT)),
                    terminal));

    private PipelineCommands() {}

    static List<Command> all() {
        return List.of(RUN, GEO, SAMPLE, TRAIN, PREDICT);
    }

    private static SettingGroup files(Setting<?>... settings) {
        SettingGroup group = SettingGroup.of("Files", settings);
        Stream.of(RunSettings.RUN_TAG, RunSettings.OUTPUT_DIR, RunSettings.DATA_DIR, RunSettings.WORKERS)
                .forEach(group::add);
        return group;
    }

    /** As in a run's folder, or else as --output leaves a side file. */
    private static Path beside(Path file, Artifact side) {
        Path inRun = file.resolveSibling(side.path());
        return Files.exists(inRun) ? inRun : file.resolveSibling(inRun.getFileName());
    }

    /** Files are in the run's folder, except those that flags name. With --output, side files go beside it. */
    private static RunStore store(Settings settings, Artifact output, Map<Artifact, Setting<Path>> inputs) {
        boolean inRun = settings.isGiven(RunSettings.RUN_TAG) || settings.isGiven(RunSettings.DATA_DIR);
        if (!inRun && !settings.isGiven(OUTPUT)) {
            throw new BadInputException("Say where to write, with --run-tag or --output.");
        }
        Map<Artifact, Path> named = new HashMap<>();
        inputs.forEach((artifact, setting) -> {
            Path file = inRun && !settings.isGiven(setting)
                    ? RunSettings.runFolder(settings).resolve(artifact.path())
                    : settings.get(setting);
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(
                        "There is no file " + file + ". " + setting.flag() + " takes: " + setting.help());
            }
            named.put(artifact, file);
            Optional.ofNullable(EVIDENCE_OF.get(artifact)).ifPresent(evidence -> named.put(evidence, beside(file, evidence)));
        });
        settings.find(OUTPUT).ifPresent(file -> named.put(output, file));
        return inRun
                ? new LooseFiles(
                        named, artifact -> RunSettings.runFolder(settings).resolve(artifact.path()))
                : LooseFiles.in(settings.get(OUTPUT).resolveSibling(""), named);
    }
}
