package lore.cli.submit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.cli.Command;
import lore.cli.Failure;
import lore.cli.FilledReviews;
import lore.cli.RunSummary;
import lore.cli.Terminal;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.api.Job;
import lore.core.api.RevisionStatus;
import lore.core.api.RunRequest;
import lore.core.api.RunStatus;
import lore.core.api.Sensitivity;
import lore.core.api.Submitted;
import lore.core.revision.Changes;
import lore.core.revision.FolderSensitivity;
import lore.core.settings.DownloadSettings;
import lore.core.settings.PipelineSettings;
import lore.core.settings.RevisionSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.core.settings.SettingsFile;
import lore.core.stage.Manifest;
import lore.core.storage.Digests;
import lore.core.storage.Json;
import lore.core.storage.KnownDigests;
import lore.core.storage.WholeFiles;
import lore.geo.download.Acquisition;

/** lore submit: as lore run, on a server. */
public final class Submit {
    private static final SettingGroup GROUP = new SettingGroup("The server");
    private static final Setting<URI> SERVER = GROUP.add(ServerAddress.SERVER);
    private static final Setting<Boolean> NO_WAIT =
            GROUP.add(Setting.flag("no-wait", "Return once the server has the job. Submit again to fetch the results.")
                    .as(Setting.Role.LOCAL));

    private static final Setting<String> JOB = GROUP.add(Setting.choice(
                    "job",
                    "What to do: a whole run, or the work of lore screen or lore names.",
                    Job.all().stream().map(Job::name).toArray(String[]::new))
            .orElse(RunRequest.RUN));

    private Submit() {}

    public static List<Command> commands() {
        List<SettingGroup> groups = Stream.concat(
                        Stream.of(GROUP, RevisionSettings.GROUP), PipelineSettings.GROUPS.stream())
                .toList();
        return List.of(new Command(
                "submit",
                "As run, on a server: upload the inputs, follow progress and save the results.",
                groups,
                (settings, terminal) -> submit(Job.of(settings.get(JOB)), settings.without(JOB), terminal)));
    }

    private static void submit(Job job, Settings given, Terminal terminal) {
        Settings settings = tagged(given.without(SERVER).without(NO_WAIT));
        String tag = settings.get(RunSettings.RUN_TAG);
        Path folder = RunSettings.runFolder(settings);
        Manifest.requireReadable(folder);
        for (Setting<?> setting : settings.given()) {
            if (Job.travels(setting) && !job.settings().contains(setting)) {
                throw new BadInputException(setting.flag() + " has no bearing on --job " + job.name() + ".");
            }
            if (!Job.travels(setting) && !setting.isPath() && !setting.equals(DownloadSettings.SKIP_DOWNLOAD)) {
                terminal.warn(setting.flag() + " is not sent: the server has its own.");
            }
        }
        // What an earlier download left on this machine is then uploaded.
        boolean onDisk =
                settings.get(DownloadSettings.SKIP_DOWNLOAD) && job.name().equals(RunRequest.RUN);
        Acquisition.requireRasterFolderOrDownload(settings);
        Settings reviewed = FilledReviews.keep(settings, terminal);
        Parcel parcel = new Parcel(job, onDisk ? Acquisition.acquire(reviewed, terminal) : reviewed);
        ApiClient api = ServerAddress.client(given, terminal);
        KnownDigests digests = new KnownDigests(folder.resolve("cache/upload_digests.json"), Digests::of);
        Submitted submitted = api.submit(parcel.upload(api, digests, terminal));
        terminal.note(
                submitted.created()
                        ? Text.format("Submitted revision %d of %s.", submitted.revision(), tag)
                        : Text.format("Nothing has changed since revision %d of %s.", submitted.revision(), tag));
        warnIfMoreSensitive(api.run(tag), settings, terminal);
        if (given.get(NO_WAIT)) {
            return;
        }
        RevisionStatus end;
        try (Fetcher fetcher = new Fetcher(api, folder)) {
            end = api.follow(tag, submitted.revision(), new Follower(terminal).andThen(fetcher::notice));
            requireSuccess(end, parcel::inOwnWords);
            FolderSensitivity.remember(folder, settings);
            fetcher.complete(end);
            WholeFiles.writeText(
                    folder.resolve("run.yaml"),
                    SettingsFile.toYaml(settings.without(RunSettings.FORCE)
                            .without(RevisionSettings.HOLD_SHARE)
                            .without(RevisionSettings.NOTIFY)));
        }
        digests.save();
        if (end.revision() > 1 && !end.changes().isEmpty()) {
            terminal.print(Changes.describe(end.revision(), end.changes()));
        }
        List<String> warnings = end.stages().stream()
                .flatMap(stage -> stage.warnings().stream())
                .map(parcel::inOwnWords)
                .toList();
        if (job.name().equals(RunRequest.RUN)) {
            RunSummary.print(counts(folder), warnings, end.artifacts().keySet(), folder, terminal);
        } else {
            warnings.forEach(terminal::warn);
            end.artifacts()
                    .keySet()
                    .forEach(path -> terminal.print(folder.resolve(path).toString()));
        }
    }

    private static void warnIfMoreSensitive(RunStatus run, Settings settings, Terminal terminal) {
        // An older server does not say.
        Sensitivity kept = Objects.requireNonNullElse(run.sensitivity(), Sensitivity.NONE);
        if (!Sensitivity.of(settings).satisfies(kept)) {
            terminal.warn(Text.format(
                    "%s stays sensitive, at %s km for %s, as an earlier request asked. This revision's files are blurred less than that, so the read-only token does not get them. The run's page on the dashboard can end that.",
                    run.run(), Text.plain(kept.km()), kept.taxa().isEmpty() ? "all taxa" : Text.some(kept.taxa())));
        }
    }

    private static Map<String, Long> counts(Path folder) {
        record Counted(Map<String, Long> counts) {}
        try {
            return Json.read(folder.resolve(Manifest.FILE.path()), Counted.class)
                    .counts();
        } catch (IOException e) {
            throw new UncheckedIOException("The manifest in " + folder + " could not be read", e);
        }
    }

    /** A server knows a run by its tag, so a run that has only a folder is named after that. */
    private static Settings tagged(Settings settings) {
        return settings.isGiven(RunSettings.RUN_TAG) || !settings.isGiven(RunSettings.DATA_DIR)
                ? settings
                : settings.with(
                        RunSettings.RUN_TAG,
                        String.valueOf(settings.get(RunSettings.DATA_DIR)
                                .toAbsolutePath()
                                .normalize()
                                .getFileName()));
    }

    static void requireSuccess(RevisionStatus end, UnaryOperator<String> inOwnWords) {
        RevisionStatus.Failure failure = end.failure();
        if (failure != null) {
            String message = inOwnWords.apply(failure.message());
            throw failure.badInput() ? new BadInputException(message) : new Failure(message);
        }
        if (end.state() != RevisionStatus.State.SUCCEEDED) {
            throw new Failure("Revision " + end.revision() + " of " + end.run() + " was "
                    + end.state().word() + ".");
        }
    }
}
