package lore.geo.download;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import lore.core.BadInputException;
import lore.core.settings.DownloadSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.storage.Json;
import lore.core.storage.WholeFiles;

/** The GBIF download in a run's folder, with a note of which one it is, so that another DOI is never taken for it. */
final class GbifRecords {
    private final Settings settings;
    private final Path folder;
    private final Path note;

    GbifRecords(Settings settings) {
        this.settings = settings;
        this.folder = RunSettings.runFolder(settings);
        this.note = folder.resolve("cache/gbif-download.json");
    }

    List<Wanted> missing(Progress progress) throws IOException {
        if (onDisk().filter(this::isAskedFor).isPresent() && !settings.get(RunSettings.FORCE)) {
            return List.of();
        }
        GbifClient gbif = new GbifClient(settings, progress);
        GbifDownload download = gbif.awaitSuccess(settings.get(DownloadSettings.GBIF_DOI));
        Wanted zip = gbif.wanted(download, folder);
        Path place = GbifClient.fileOf(download, folder);
        if (Files.exists(place) && !Files.exists(note)) {
            throw new BadInputException(place
                    + " is there already, and would be overwritten. Use it with --skip-download, or move it away.");
        }
        return List.of(new Wanted(zip.source(), zip.remote(), folder, zip.unpacksTo(), file -> {
            WholeFiles.writeText(
                    note, "null"); // until the file is in place, it is neither the old download nor the new
            zip.arrival().take(file);
            WholeFiles.writeText(note, Json.write(download));
        }));
    }

    /** The settings with the file, and with the DOI in place of a key. */
    Settings namedIn(Settings filled) {
        Optional<GbifDownload> download = onDisk();
        if (download.isPresent() && settings.isGiven(DownloadSettings.GBIF_DOI) && !isAskedFor(download.get())) {
            throw new BadInputException(folder + " holds the GBIF download "
                    + download.get().doi() + ", not the one asked for. Leave out --skip-download.");
        }
        Path file = download.map(known -> GbifClient.fileOf(known, folder)).orElse(folder.resolve("occurrences.csv"));
        if (!Files.exists(file)) {
            throw new BadInputException(
                    settings.isGiven(DownloadSettings.GBIF_DOI)
                            ? file + " has not been downloaded yet. Leave out --skip-download."
                            : "Give the records, with --occurrences-file or --gbif-doi.");
        }
        Settings named = filled.with(RunSettings.OCCURRENCES_FILE, file);
        return download.filter(known -> known.doi().startsWith("10.15468/dl."))
                .map(known -> named.with(DownloadSettings.GBIF_DOI, known.doi()))
                .orElse(named);
    }

    private boolean isAskedFor(GbifDownload download) {
        String asked = settings.get(DownloadSettings.GBIF_DOI);
        return asked.equals(download.key()) || asked.equalsIgnoreCase(download.doi());
    }

    private Optional<GbifDownload> onDisk() {
        try {
            return Optional.ofNullable(Json.read(note, GbifDownload.class))
                    .filter(download -> Files.exists(GbifClient.fileOf(download, folder)));
        } catch (IOException e) {
            return Optional.empty(); // missing or damaged: it is downloaded again
        }
    }
}
