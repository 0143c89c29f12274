package lore.geo.download;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.settings.DownloadSettings;
import lore.core.settings.DownloadSettings.LayerSet;
import lore.core.settings.GeoSettings;
import lore.core.settings.MapSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Citation;
import lore.core.stage.Progress;

/** Gets whatever a run needs and does not have: records from GBIF, mammal ranges, the standard rasters, a basemap. */
public final class Acquisition {
    /** Something that can be downloaded. */
    public enum Part {
        OCCURRENCES,
        RANGES,
        RASTERS,
        BASEMAP
    }

    private static final List<String> BASEMAP_LAYERS =
            List.of("ne_10m_admin_0_countries", "ne_10m_admin_1_states_provinces_lines");

    private final Settings settings;
    private final Http http;
    private final StandardLayers layers;

    private Acquisition(Settings settings, Progress progress) {
        this.settings = settings;
        this.http = new Http(settings, progress);
        this.layers = new StandardLayers(settings, http);
    }

    /**
     * Downloads what is missing, and returns the settings with the occurrence and range files filled in. Makes no
     * request when they were given as files, or when all is on disk from an earlier run.
     */
    public static Settings acquire(Settings settings, Progress progress) {
        Acquisition acquisition = new Acquisition(settings, progress);
        Set<Part> parts = acquisition.neededByRun();
        if (!settings.get(DownloadSettings.SKIP_DOWNLOAD)) {
            acquisition.fetch(parts);
        }
        acquisition
                .layers
                .unfinished()
                .forEach(set -> progress.note("Warning: only some of the " + Setting.spelling(set)
                        + " layers have been downloaded. Finish with lore download --layers " + Setting.spelling(set)
                        + "."));
        return acquisition.withBasemap(acquisition.withRanges(acquisition.withOccurrences(settings)));
    }

    /** Downloads these parts, as far as they are not on disk. */
    public static void download(Set<Part> parts, Settings settings, Progress progress) {
        new Acquisition(settings, progress).fetch(parts);
    }

    /** Refuses a --raster-dir that does not exist, unless a run with these settings is to download into it. */
    public static void requireRasterFolderOrDownload(Settings settings) {
        if (!settings.isGiven(RunSettings.RASTER_DIR)) {
            return;
        }
        if (settings.get(DownloadSettings.SKIP_DOWNLOAD)
                || !new Acquisition(settings, Progress.SILENT).neededByRun().contains(Part.RASTERS)) {
            requireRasterFolder(settings);
        }
    }

    /** A misspelt folder would give a run without rasters. The default one need not exist. */
    public static void requireRasterFolder(Settings settings) {
        Path folder = settings.get(RunSettings.RASTER_DIR);
        if (settings.isGiven(RunSettings.RASTER_DIR) && !Files.exists(folder)) {
            throw new BadInputException("--raster-dir names " + folder
                    + ", which does not exist. Correct it, fill it with lore download, or leave the flag out.");
        }
    }

    /** The credit that a range file is owed, if its name is one of the MDD's. */
    public static Optional<Citation> citationOf(Path rangesFile) {
        return Optional.of(MammalRanges.CITATION)
                .filter(citation -> String.valueOf(rangesFile.getFileName()).matches("MDD_\\w+\\.gpkg"));
    }

    /** A line for each order that has range maps, with its size. */
    public static List<String> mammalGroups(Settings settings, Progress progress) {
        try {
            return MammalRanges.groups(settings, new Http(settings, progress)).entrySet().stream()
                    .map(group -> Text.format(
                            "%-20s%10s",
                            group.getKey(), DiskSpace.size(group.getValue().size())))
                    .toList();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private Set<Part> neededByRun() {
        Set<Part> parts = EnumSet.noneOf(Part.class);
        if (!settings.isGiven(RunSettings.OCCURRENCES_FILE)) {
            parts.add(Part.OCCURRENCES);
        }
        if (!settings.isGiven(RunSettings.RANGES_FILE) && GeoSettings.readsRangeFile(settings)) {
 parts.add(Part.RANGES);
        }
        if (!parts.isEmpty()) { // a missing flag or file should not come to light after hours of downloading
            Object unused = List.of(settings.get(RunSettings.SOURCE_TAXA), settings.get(RunSettings.DEST_TAXA));
            requireFiles(parts);
        }
        boolean allOnDisk = !settings.isGiven(DownloadSettings.GBIF_DOI)
                && (!parts.contains(Part.RANGES) || Files.exists(MammalRanges.file(settings)))
                && !layers.isEmpty()
                && layers.unfinished().isEmpty();
        boolean asked = settings.isGiven(DownloadSettings.LAYERS) || settings.isGiven(DownloadSettings.RESOLUTION);
        if (asked || (!parts.isEmpty() && !allOnDisk && !layers.holdsOthers())) {
            parts.add(Part.RASTERS);
        }
        if (!parts.isEmpty() && !allOnDisk && settings.isGiven(MapSettings.BASEMAP_DIR)) {
            parts.add(Part.BASEMAP);
        }
        return parts;
    }

    private void requireFiles(Set<Part> parts) {
        Stream.of(RunSettings.OCCURRENCES_FILE, RunSettings.RANGES_FILE)
                .flatMap(setting -> settings.paths(setting).stream())
                .filter(file -> !Files.exists(file))
                .forEach(file -> {
                    throw new BadInputException(file + " does not exist.");
                });
        if (parts.contains(Part.OCCURRENCES) && !settings.isGiven(DownloadSettings.GBIF_DOI)) {
            Object unused = withOccurrences(settings);
        }
        if (parts.contains(Part.RANGES) && MammalRanges.isAllOrders(settings)) {
            throw new BadInputException(
                    "A run reads one order's range maps. Give the order, as in --mdd-group Rodentia.");
        }
    }

    private void fetch(Set<Part> parts) {
        try {
            List<Wanted> wanted = new ArrayList<>();
            if (parts.contains(Part.OCCURRENCES) && settings.isGiven(DownloadSettings.GBIF_DOI)) {
                wanted.addAll(new GbifRecords(settings).missing(http.progress()));
            }
            if (parts.contains(Part.RANGES)) {
                wanted.addAll(MammalRanges.missing(settings, http));
            }
            if (parts.contains(Part.BASEMAP)) {
                wanted.addAll(missingBasemap(settings.get(MapSettings.BASEMAP_DIR)));
            }
            for (LayerSet set :
                    parts.contains(Part.RASTERS) ? DownloadSettings.layers(settings) : List.<LayerSet>of()) {
                wanted.addAll(layers.missing(set));
            }
            Wanted.fetchAll(wanted, http);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private List<Wanted> missingBasemap(Path folder) throws IOException {
        List<Wanted> zips = new ArrayList<>();
        for (String layer : BASEMAP_LAYERS) {
            if (!Files.exists(folder.resolve(layer + ".shp"))) {
                RemoteFile zip = RemoteFile.in(
                        URI.create(settings.get(DownloadSettings.NATURAL_EARTH_URL) + "/10m_cultural"),
                        layer + ".zip",
                        http);
                List<String> members = Stream.of(".shx", ".dbf", ".prj", ".shp")
                        .map(layer::concat)
                        .toList();
                zips.add(Wanted.members("Natural Earth (public domain)", zip, folder, 5, members, http.progress()));
            }
        }
        return zips;
    }

    private Settings withOccurrences(Settings filled) {
        return settings.isGiven(RunSettings.OCCURRENCES_FILE) ? filled : new GbifRecords(settings).namedIn(filled);
    }

    private Settings withRanges(Settings filled) {
        if (settings.isGiven(RunSettings.RANGES_FILE) || !GeoSettings.readsRangeFile(settings)) {
 return filled;
        }
        Path file = MammalRanges.file(settings);
        if (!Files.exists(file)) {
            throw new BadInputException(
                    "There are no range maps at " + file + ". Give --ranges-file, or leave out --skip-download.");
        }
        return filled.with(RunSettings.RANGES_FILE, file);
    }

    private Settings withBasemap(Settings filled) {
        Optional<Path> absent = settings.find(MapSettings.BASEMAP_DIR).filter(folder -> !Files.exists(folder));
        absent.ifPresent(
                folder -> http.progress().note(folder + " does not exist, so the map will have the built-in basemap."));
        return absent.isPresent() ? filled.without(MapSettings.BASEMAP_DIR) : filled;
    }

    private static RuntimeException failure(IOException cause) {
        return new IllegalStateException(
                "The download failed: " + Http.describe(cause)
                        + ". What has arrived is kept, and the same command carries on from there.",
                cause);
    }
}
