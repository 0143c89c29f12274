package lore.geo.app;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import lore.core.BadInputException;
import lore.core.api.RunRequest;
import lore.core.settings.DownloadSettings;
import lore.core.settings.DownloadSettings.LayerSet;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.storage.RasterFolder;
import lore.geo.download.Acquisition;
import lore.geo.download.Acquisition.Part;
import lore.geo.download.GbifClient;
import lore.geo.download.GbifDownload;
import lore.platform.ServerSettings;
import lore.platform.Workspace;
import lore.platform.downloads.NewRecords;
import lore.platform.objects.Uploads;
import lore.platform.revisions.ServiceStages;

/** Downloads the records, ranges and rasters that a request did not bring, and stores them as if they had been uploaded. */
@Singleton
final class MissingInputs {
    private final Uploads uploads;
    private final NewRecords newRecords;

    MissingInputs(Uploads uploads, NewRecords newRecords) {
        this.uploads = uploads;
        this.newRecords = newRecords;
    }

    RunRequest download(ServiceStages.Work work) {
        Settings asked = work.settings();
        Map<String, List<String>> values = new TreeMap<>(work.request().settings());
        Map<String, String> files = new TreeMap<>(work.request().files());
        BiConsumer<Setting<?>, Path> store = (setting, file) -> {
            String name = "downloaded/" + file.getFileName();
            files.put(name, uploads.addDownloaded(file).sha256());
            values.put(setting.name(), List.of(name));
        };
        boolean needsRecords = !asked.isGiven(RunSettings.OCCURRENCES_FILE);
        boolean whole = work.request().passesEveryService();
        boolean needsRanges = whole && !asked.isGiven(RunSettings.RANGES_FILE) && GeoSettings.readsRangeFile(asked);
        if (needsRecords && !asked.isGiven(DownloadSettings.GBIF_DOI)) {
            throw new BadInputException("Give the records, with --occurrences-file or --gbif-doi.");
        }
        if (whole
                && (needsRecords
                        || needsRanges)) { // a missing flag should not come to light after hours of downloading
            Object unused = List.of(asked.get(RunSettings.SOURCE_TAXA), asked.get(RunSettings.DEST_TAXA));
        }
        try (Workspace workspace = new Workspace()) {
            Settings here = ServerSettings.over(asked)
                    .with(RunSettings.DATA_DIR, workspace.file("run"))
                    .with(DownloadSettings.RANGES_DIR, Workspace.downloads().resolve("ranges"))
                    .with(
                            RunSettings.RASTER_DIR,
                            Workspace.downloads().resolve("rasters-" + asked.get(DownloadSettings.RESOLUTION)));
            if (needsRecords) {
                GbifClient gbif = new GbifClient(here, work.progress());
                GbifDownload download = gbif.awaitSuccess(asked.get(DownloadSettings.GBIF_DOI));
                store.accept(RunSettings.OCCURRENCES_FILE, gbif.fetch(download, workspace.file("run")));
                values.put(
                        DownloadSettings.GBIF_DOI.name(),
                        List.of(download.doi().startsWith("10.15468/dl.") ? download.doi() : download.key()));
                newRecords.remember(work.key().run(), download.key(), download.doi());
            }
            values.remove(DownloadSettings.MDD_GROUP.name()); // it stays given only when the ranges are the MDD's
            if (needsRanges) {
                store.accept(
                        RunSettings.RANGES_FILE,
                        ranges(here.with(RunSettings.OCCURRENCES_FILE, Workspace.downloads()), work.progress()));
                values.put(DownloadSettings.MDD_GROUP.name(), List.of(asked.get(DownloadSettings.MDD_GROUP)));
            }
            boolean layersAsked = asked.isGiven(DownloadSettings.LAYERS) || asked.isGiven(DownloadSettings.RESOLUTION);
            if (whole && !asked.isGiven(RunSettings.RASTER_DIR) && (needsRecords || needsRanges || layersAsked)) {
                rasters(here, work.progress())
                        .forEach((name, sha256) -> files.put("downloaded/rasters/" + name, sha256));
                values.put(RunSettings.RASTER_DIR.name(), List.of("downloaded/rasters"));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The download failed", e);
        }
        return new RunRequest(work.request().job(), values, files);
    }

    /** Of the download that --gbif-doi names. */
    static GbifDownload describe(Settings settings) {
        try {
            return new GbifClient(ServerSettings.over(settings), Progress.SILENT)
                    .describe(settings.get(DownloadSettings.GBIF_DOI));
        } catch (IOException e) {
            throw new UncheckedIOException("GBIF could not be asked", e);
        }
    }

    // Runs share the folder of downloads, so one fetches at a time.
    private synchronized Path ranges(Settings here, Progress progress) {
        Acquisition.download(Set.of(Part.RANGES), here, progress);
        return Acquisition.acquire(here.with(DownloadSettings.SKIP_DOWNLOAD, true), progress)
                .get(RunSettings.RANGES_FILE);
    }

    private synchronized Map<String, String> rasters(Settings here, Progress progress) {
        Acquisition.download(Set.of(Part.RASTERS), here, progress);
        Path root = here.get(RunSettings.RASTER_DIR);
        List<Path> wanted = DownloadSettings.layers(here).stream()
                .flatMap(set ->
                        RasterFolder.filesIn(
                                root.resolve(set == LayerSet.CLIMATE ? "worldclim" : Setting.spelling(set)))
                                .stream())
                .toList();
        Map<String, String> stored = new TreeMap<>();
        try (Progress.Task task = progress.start("Storing rasters", wanted.size(), "layers")) {
            for (Path file : wanted) {
                stored.put(
                        root.relativize(file).toString(),
                        uploads.addDownloaded(file).sha256());
                task.advance(1);
            }
        }
        return stored;
    }
}
