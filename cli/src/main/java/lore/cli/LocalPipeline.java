package lore.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.revision.FolderReviews;
import lore.core.revision.FolderRevision;
import lore.core.revision.FolderSensitivity;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.stage.Manifest;
import lore.core.stage.Stage;
import lore.core.stage.StageReport;
import lore.core.stage.StageRunner;
import lore.core.storage.Artifact;
import lore.core.storage.Digests;
import lore.core.storage.Json;
import lore.core.storage.KnownDigests;
import lore.core.storage.RasterFolder;
import lore.core.storage.RunFolder;
import lore.core.storage.WholeFiles;
import lore.feature.FeatureStages;
import lore.geo.GeoStages;
import lore.geo.download.Acquisition;
import lore.predict.PredictStages;
import lore.train.TrainStages;
import lore.viz.VizStages;

/** The whole pipeline in this process, on a run folder. */
public final class LocalPipeline {
    private static final List<Artifact> LARGE_OUTPUTS =
            List.of(Artifact.LABELLED, Artifact.FEATURES, Artifact.ASSIGNMENTS, Artifact.DISAMBIGUATED);

    private LocalPipeline() {}

    /** Every stage of the five services, in order. */
    static List<Stage> stages() {
        return Stream.of(GeoStages.all(), FeatureStages.all(), TrainStages.all(), PredictStages.all(), VizStages.all())
                .flatMap(List::stream)
                .toList();
    }

    /** Runs the stages whose inputs or settings have changed, and prints a summary. */
    public static List<StageReport> run(Settings given, Terminal terminal) {
        try (Preloading preloading = new Preloading()) {
            return run(withSavedReviews(FilledReviews.keep(given, terminal), terminal), terminal, preloading);
        }
    }

    private static Settings withSavedReviews(Settings given, Terminal terminal) {
        FolderReviews reviews = new FolderReviews(RunSettings.runFolder(given));
        if (!reviews.tables().isEmpty()) {
            terminal.note("Using the run's " + Text.count(reviews.tables().size(), "saved review") + ".");
        }
        return reviews.addedTo(given);
    }

    private static List<StageReport> run(Settings given, Terminal terminal, Preloading preloading) {
        Path root = RunSettings.runFolder(given);
        Manifest.requireReadable(root);
        try (RunFolder folder = RunFolder.open(root)) {
            FolderSensitivity.remember(root, given);
            Settings settings = Acquisition.acquire(given, terminal);
            KnownDigests digests = new KnownDigests(root.resolve("cache/raster_digests.json"), Digests::ofRaster);
            RasterFolder rasters = new RasterFolder(settings.get(RunSettings.RASTER_DIR), digests::of);
            // Hashed while the records are read. A fault comes again when they are wanted.
            Parallel.start(
                    () -> List.of(LARGE_OUTPUTS.stream().map(folder::digest).toList(), rasters.rasters()));
            StageRunner runner = new StageRunner(folder, rasters, terminal);
            List<StageReport> reports = new ArrayList<>();
            FolderRevision revision = runStages(
                            stage -> runner.run(stage, settings, preloading::workBegins), folder, terminal, reports)
                    .makeCurrent(folder);
            WholeFiles.writeText(root.resolve("run.yaml"), SettingsFile.toYaml(given.without(RunSettings.FORCE)));
            digests.save();

            WholeFiles.writeText(
                    folder.file(Manifest.FILE),
                    Json.write(Manifest.of(settings, reports).put("revision", revision.number())));
            if (revision.number() > 1) {
                terminal.print(revision.describe());
            }
            RunSummary.print(reports, root, terminal);
            return reports;
        }
    }

    /** Adds each stage's report, and gives the revision that the results are. */
    private static FolderRevision runStages(
            Function<Stage, StageReport> runner, RunFolder folder, Terminal terminal, List<StageReport> reports) {
        Optional<Parallel.Pending<FolderRevision>> revision = Optional.empty();
        try {
            for (Stage stage : stages()) {
                terminal.begins(stage);
                StageReport report = runner.apply(stage);
                reports.add(report);
                terminal.finished(report);
                if (report.outputs().containsKey(Artifact.ASSIGNMENTS.path())) {
                    revision = Optional.of(FolderRevision.prepare(folder));
                }
            }
            return revision.orElseThrow().get();
        } finally {
            revision.ifPresent(Parallel.Pending::await); // it writes in the folder, which is about to be unlocked
        }
    }
}
