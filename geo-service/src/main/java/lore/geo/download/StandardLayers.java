package lore.geo.download;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.settings.DownloadSettings;
import lore.core.settings.DownloadSettings.LayerSet;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.storage.RasterFolder;

/** The climate, land cover and soil rasters of the published method, in LORE's layout. */
final class StandardLayers {
    private static final List<String> BIOCLIM = List.of("bio_1", "bio_4", "bio_7", "bio_12", "bio_15");
    private static final int LAND_COVER_CLASSES = 12;
    private static final int SOIL_RECORD = 3_528_062;

    private final Settings settings;
    private final Http http;
    private final Path root;

    StandardLayers(Settings settings, Http http) {
        this.settings = settings;
        this.http = http;
        this.root = settings.get(RunSettings.RASTER_DIR);
    }

    /** Whether the folder holds rasters of the user's own, to which the standard ones should not be added unasked. */
    boolean holdsOthers() {
        return RasterFolder.filesIn(root).stream()
                .anyMatch(file -> !Set.of("worldclim", "landcover", "soil")
                        .contains(root.relativize(file).getName(0).toString()));
    }

    boolean isEmpty() {
        return RasterFolder.filesIn(root).isEmpty();
    }

    /** Exists while a set is only partly there. Without it, half of the soil layers would pass for all. */
    private Path marker(LayerSet set) {
        return root.resolve("." + Setting.spelling(set) + ".unfinished");
    }

    List<LayerSet> unfinished() {
        return Stream.of(LayerSet.values())
                .filter(set -> Files.exists(marker(set)))
                .toList();
    }

    List<Wanted> missing(LayerSet set) throws IOException {
        List<Wanted> files =
                switch (set) {
                    case CLIMATE -> climate(root.resolve("worldclim"));
                    case LANDCOVER -> landCover(root.resolve("landcover"));
                    case SOIL -> soil(root.resolve("soil"));
                };
        if (files.isEmpty()) {
            Files.deleteIfExists(marker(set));
        }
        return IntStream.range(0, files.size())
                .mapToObj(i -> marking(files.get(i), marker(set), i == files.size() - 1))
                .toList();
    }

    private static Wanted marking(Wanted wanted, Path marker, boolean last) {
        return new Wanted(wanted.source(), wanted.remote(), wanted.folder(), wanted.unpacksTo(), file -> {
            Files.writeString(marker, "");
            wanted.arrival().take(file);
            if (last) {
                Files.delete(marker);
            }
        });
    }

    private List<Wanted> climate(Path folder) throws IOException {
        String prefix = "wc2.1_" + resolution(folder) + "_";
        List<Wanted> zips = new ArrayList<>();
        for (String zip : List.of("elev", "bio")) {
            List<String> names = (zip.equals("bio") ? BIOCLIM : List.of(zip))
                    .stream()
                            .map(layer -> prefix + layer + ".tif")
                            .filter(name -> !Files.exists(folder.resolve(name)))
                            .toList();
            if (!names.isEmpty()) {
                RemoteFile remote =
                        RemoteFile.in(settings.get(DownloadSettings.WORLDCLIM_URL), prefix + zip + ".zip", http);
                zips.add(Wanted.members(
                        "WorldClim 2.1 (non-commercial use)",
                        remote,
                        folder,
                        zip.equals("bio") ? 0.4 : 1.1,
                        names,
                        http.progress()));
            }
        }
        return zips;
    }

    /** Unless one is asked for, the one that is there, so that leaving the flag out does not start a 10 GB download. */
    private String resolution(Path folder) {
        return Stream.of("30s", "2.5m", "5m", "10m")
                .filter(size -> !settings.isGiven(DownloadSettings.RESOLUTION)
                        && Files.exists(folder.resolve("wc2.1_" + size + "_elev.tif")))
                .findFirst()
                .orElse(settings.get(DownloadSettings.RESOLUTION));
    }

    private List<Wanted> landCover(Path folder) throws IOException {
        List<Wanted> files = new ArrayList<>();
        for (int number = 1; number <= LAND_COVER_CLASSES; number++) {
            String name = "consensus_full_class_" + number + ".tif";
            if (!Files.exists(folder.resolve(name))) {
                files.add(Wanted.asItIs(
                        "EarthEnv land cover (CC BY-NC 4.0)",
                        RemoteFile.in(settings.get(DownloadSettings.EARTHENV_URL), name, http),
                        folder));
            }
        }
        return files;
    }

    private List<Wanted> soil(Path folder) throws IOException {
        if (!RasterFolder.filesIn(folder).isEmpty() && !Files.exists(marker(LayerSet.SOIL))) {
            return List.of();
        }
        List<RemoteFile> layers = Zenodo.files(SOIL_RECORD, settings, http).stream()
                .filter(file -> file.name().contains("_p_") && file.name().endsWith(".tif"))
                .toList();
        if (layers.isEmpty()) {
            throw new IOException("Zenodo's record " + SOIL_RECORD + " lists no soil probability layers");
        }
        return layers.stream()
                .filter(file -> !Files.exists(folder.resolve(file.name())))
                .map(file -> Wanted.asItIs("OpenLandMap soil great groups", file, folder))
                .toList();
    }
}
