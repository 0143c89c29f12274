package lore.cli.serve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lore.cli.Terminal;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.api.Refusal;
import lore.core.api.Requests;
import lore.core.api.RevisionStatus;
import lore.core.api.RevisionStatus.State;
import lore.core.api.RunCatalog;
import lore.core.api.RunRequest;
import lore.core.api.RunStatus;
import lore.core.api.Sensitivity;
import lore.core.api.StoredFile;
import lore.core.api.Submitted;
import lore.core.revision.FolderReviews;
import lore.core.revision.FolderSensitivity;
import lore.core.settings.PipelineSettings;
import lore.core.settings.RevisionSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.stage.Manifest;
import lore.core.storage.Artifact;
import lore.core.storage.Digests;
import lore.core.storage.SideFiles;
import lore.core.table.ParquetInput;
import lore.core.table.Table;
import lore.gis.ServerGdal;
import lore.viz.dashboard.DashboardHost;
import lore.viz.dashboard.RevisionRecords;

/** The runs in a folder, and those that the dashboard has started there. They are worked on one at a time. */
final class LocalRuns implements RunCatalog, DashboardHost {
    private final FolderCatalog folders;
    private final FolderFiles files = new FolderFiles();
    private final LocalUploads uploads;
    private final Settings machine;
    private final Map<String, BiConsumer<Settings, Terminal>> work;
    private final Consumer<String> log;
    private final Map<String, LocalJob> jobs = new ConcurrentHashMap<>();
    private final ExecutorService worker = Executors.newSingleThreadExecutor();

    /**
     * Takes the runs in --output-dir.
     *
     * @param machine what a request may not choose: places, addresses and threads
     * @param work what each kind of job does
     */
    LocalRuns(
            Settings machine,
            LocalUploads uploads,
            Map<String, BiConsumer<Settings, Terminal>> work,
            Consumer<String> log) {
        this.log = log;
        this.folders = new FolderCatalog(machine.get(RunSettings.OUTPUT_DIR));
        this.uploads = uploads;
        this.machine = machine;
        this.work = work;
    }

    synchronized Submitted submit(RunRequest asked) throws IOException {
        RunRequest request = Requests.checked(asked);
        Settings settings = Requests.settings(request);
        String run = settings.get(RunSettings.RUN_TAG);
        requireIdle(run);
        for (Setting<?> setting : RevisionSettings.GROUP.settings()) {
            if (settings.isGiven(setting)) {
                throw new BadInputException(
                        setting.flag() + " is for the services. lore serve holds no revision and sends no mail.");
            }
        }
        if (request.files().keySet().stream()
                .anyMatch(name -> SideFiles.extension(name).equals("vrt"))) {
            throw new BadInputException(
                    "A VRT file only points at other files, so it cannot be uploaded. Send the rasters themselves.");
        }
        String ownStage = request.job().equals(RunRequest.RUN) ? "predict" : request.job();
        if (folders.revisions(run).stream()
                .limit(1)
                .anyMatch(last -> last.stages().stream()
                        .map(RevisionStatus.StageStatus::stage)
                        .noneMatch(ownStage::equals))) {
            throw Refusal.conflict(run + " is another kind of job. Choose another name.");
        }
        for (Setting<?> setting :
                settings.given().stream().filter(Setting::isPath).toList()) {
            List<String> places = new ArrayList<>();
            for (String name : settings.text(setting).orElseThrow()) {
                Path folder = folders.folder(run)
                        .resolve(ServerGdal.UPLOADS + "/"
                                + Digests.of(request.filesOf(name).toString()).substring(0, 12));
                for (Map.Entry<String, String> file : request.filesOf(name).entrySet()) {
                    uploads.place(file.getValue(), folder.resolve(file.getKey()));
                }
                places.add(folder.resolve(name).toString());
            }
            settings = settings.with(setting, places);
        }
        return start(run, request.job(), machine.overriddenBy(settings), "submitted");
    }

    synchronized void cancel(String run) {
        underWay(run)
                .orElseThrow(() -> Refusal.conflict("Nothing of " + run + " is under way."))
                .cancel();
    }

    synchronized void retry(String run) {
        LocalJob stopped = unfinished(run)
                .filter(job -> job.state().isFinal())
                .orElseThrow(() ->
                        Refusal.conflict("The latest revision of " + run + " has neither failed nor been cancelled."));
        start(run, stopped.job, stopped.settings, "retry");
    }

    synchronized void resetSensitivity(String run) throws IOException {
        FolderSensitivity.reset(folders.folder(run(run).run()));
        unfinished(run).ifPresent(job -> FolderSensitivity.remember(folders.folder(run), job.settings));
    }

    @Override
    public List<Path> savedReviews(String run, Path scratch) {
        return new FolderReviews(folders.folder(run(run).run())).tables();
    }

    @Override
    public synchronized Submitted saveReview(String run, Path table) {
        Settings settings = settings(run);
        new FolderReviews(folders.folder(run)).add(table);
        return restart(run, settings, "review");
    }

    @Override
    public synchronized Submitted editReviews(String run, List<ReviewEdit> edits) throws IOException {
        Settings settings = settings(run);
        for (ReviewEdit edit : edits) {
            new FolderReviews(folders.folder(run)).replace(edit.saved(), edit.replacement());
        }
        return restart(run, settings, "review withdrawn");
    }

    /** A job under way may have read the reviews as they were, so it gives way. */
    private Submitted restart(String run, Settings settings, String cause) {
        underWay(run).ifPresent(LocalJob::cancel);
        return start(run, RunRequest.RUN, settings, cause);
    }

    private Submitted start(String run, String kind, Settings settings, String cause) {
        LocalJob job = new LocalJob(kind, settings.with(RunSettings.DATA_DIR, folders.folder(run)), cause);
        FolderSensitivity.remember(folders.folder(run), settings);
        jobs.put(run, job);
        worker.execute(() -> {
            job.run(requireNonNull(work.get(kind), kind));
            log.accept(run + " (" + cause + "): " + job.state().word());
        });
        return new Submitted(run, run(run).latest().revision(), true);
    }

    private void requireIdle(String run) {
        if (underWay(run).isPresent()) {
            throw Refusal.conflict(run + " is under way. Wait for it, or cancel it.");
        }
    }

    private Optional<LocalJob> underWay(String run) {
        return unfinished(run).filter(job -> !job.state().isFinal());
    }

    /** A job that has not succeeded, unless the run has since been finished some other way. */
    private Optional<LocalJob> unfinished(String run) {
        Instant written = Instant.ofEpochMilli(
                folders.folder(run).resolve(Manifest.FILE.path()).toFile().lastModified());
        return Optional.ofNullable(jobs.get(run))
                .filter(job -> job.state() != State.SUCCEEDED)
                .filter(job -> Optional.ofNullable(job.status(run, 0).finished())
                        .map(Instant::parse)
                        .orElse(Instant.MAX)
                        .isAfter(written));
    }

    private Settings settings(String run) {
        return unfinished(run)
                .map(job -> job.settings)
                .orElseGet(() -> SettingsFile.read(folders.folder(run).resolve("run.yaml"), PipelineSettings.ALL));
    }

    @Override
    public void copyUpload(String sha256, Path place) throws IOException {
        uploads.place(sha256, place);
    }

    @Override
    public RevisionRecords exactRecords(String run, int revision) {
        return RevisionRecords.of(table(run, revision, Artifact.ASSIGNMENTS));
    }

    @Override
    public List<RunStatus> runs(int limit, int offset) {
        return Stream.concat(folders.names().stream(), jobs.keySet().stream())
                .distinct()
                .map(this::history)
                .filter(revisions -> !revisions.isEmpty())
                .map(this::summary)
                .sorted(Comparator.comparing(
                                (RunStatus run) -> Instant.parse(run.latest().created()))
                        .reversed())
                .skip(offset)
                .limit(limit)
                .toList();
    }

    @Override
    public RunStatus run(String run) {
        return summary(revisions(run, Integer.MAX_VALUE, 0));
    }

    @Override
    public List<RevisionStatus> revisions(String run, int limit, int offset) {
        List<RevisionStatus> history = history(run);
        if (history.isEmpty()) {
            throw Refusal.notFound(Text.format("There is no run \"%.100s\".", run));
        }
        return history.stream().skip(offset).limit(limit).toList();
    }

    @Override
    public RevisionStatus revision(String run, int revision) {
        return revisions(run, Integer.MAX_VALUE, 0).stream()
                .filter(status -> status.revision() == revision)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(run + " has no revision " + revision + "."));
    }

    /** Only the newest revision has a manifest to say how its files were blurred. */
    @Override
    public Sensitivity writtenWith(String run, int revision) {
        return revision(run, revision).artifacts().containsKey(Manifest.FILE.path())
                ? FolderSensitivity.ofResults(folders.folder(run))
                : Sensitivity.NONE;
    }

    @Override
    public StoredFile file(String run, int revision, Artifact artifact) {
        return files.stored(folders.file(run, revision(run, revision), artifact));
    }

    @Override
    public Table table(String run, int revision, Artifact artifact) {
        return ParquetInput.read(folders.file(run, revision(run, revision), artifact));
    }

    private List<RevisionStatus> history(String run) {
        Optional<RevisionStatus> open =
                unfinished(run).map(job -> job.status(run, 0)).filter(status -> status.state() != State.SUCCEEDED);
        List<RevisionStatus> history = new ArrayList<>(folders.revisions(run));
        int next = history.isEmpty() ? 1 : history.get(0).revision() + 1;
        open.ifPresent(status -> history.add(
                0,
                new RevisionStatus(
                        run,
                        next,
                        status.state(),
                        status.cause(),
                        status.created(),
                        status.finished(),
                        status.service(),
                        status.activity(),
                        status.failure(),
                        null,
                        status.stages(),
                        Map.of(),
                        Map.of())));
        return history;
    }

    private RunStatus summary(List<RevisionStatus> history) {
        int published = history.stream()
                .filter(status -> status.state() == State.SUCCEEDED)
                .mapToInt(RevisionStatus::revision)
                .max()
                .orElse(0);
        String run = history.get(0).run();
        return new RunStatus(run, history.get(0), published, FolderSensitivity.of(folders.folder(run)));
    }
}
