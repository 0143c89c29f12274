package lore.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import lore.core.Text;
import lore.core.settings.DownloadSettings;
import lore.core.settings.DownloadSettings.LayerSet;
import lore.core.settings.MapSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.SettingGroup;
import lore.core.settings.Settings;
import lore.geo.download.Acquisition;
import lore.geo.download.Acquisition.Part;

/** lore download, with the Python LORE's flags. */
final class DownloadCommand {
    private static final SettingGroup PARTS = new SettingGroup("What to leave out");
    private static final Setting<Boolean> SKIP_OCCURRENCES = skip("occurrences", "the GBIF records");
    private static final Setting<Boolean> SKIP_RANGES = skip("ranges", "the MDD range maps");
    private static final Setting<Boolean> SKIP_BASEMAP = skip("basemap", "Natural Earth, even with --basemap-dir");
    private static final Map<LayerSet, Setting<Boolean>> SKIP_LAYERS = Map.of(
            LayerSet.CLIMATE, skip("worldclim", "the climate layers"),
            LayerSet.LANDCOVER, skip("landcover", "the land cover"),
            LayerSet.SOIL, skip("soil", "the soil layers"));
    private static final Setting<Boolean> LIST_GROUPS =
            Setting.flag("list-mdd-groups", "List the orders that have range maps, and download nothing.");

    static final Command COMMAND = new Command(
            "download",
            "Download GBIF records, mammal ranges, and climate, land cover and soil rasters.",
            List.of(
                    SettingGroup.of(
                            "Files",
                            RunSettings.RUN_TAG,
                            RunSettings.OUTPUT_DIR,
                            RunSettings.DATA_DIR,
                            RunSettings.OCCURRENCES_FILE,
                            RunSettings.RASTER_DIR,
                            MapSettings.BASEMAP_DIR,
                            RunSettings.FORCE,
                            LIST_GROUPS),
                    DownloadSettings.GROUP,
                    PARTS),
            DownloadCommand::run);

    private DownloadCommand() {}

    private static Setting<Boolean> skip(String name, String what) {
        return PARTS.add(Setting.flag("skip-" + name, "Do not download " + what + "."));
    }

    private static void run(Settings settings, Terminal terminal) {
        if (settings.get(LIST_GROUPS)) {
            Acquisition.mammalGroups(settings, terminal).forEach(terminal::print);
            return;
        }
        List<String> layers = DownloadSettings.layers(settings).stream()
                .filter(set -> !settings.get(requireNonNull(SKIP_LAYERS.get(set))))
                .map(Setting::spelling)
                .toList();
        Map<Part, Path> places = new EnumMap<>(Part.class);
        if (settings.isGiven(DownloadSettings.GBIF_DOI) && !settings.get(SKIP_OCCURRENCES)) {
            places.put(Part.OCCURRENCES, RunSettings.runFolder(settings));
        }
        if (!settings.get(SKIP_RANGES) && !settings.isGiven(RunSettings.RANGES_FILE)) {
            places.put(Part.RANGES, settings.get(DownloadSettings.RANGES_DIR));
        }
        if (!layers.isEmpty()) {
            places.put(Part.RASTERS, settings.get(RunSettings.RASTER_DIR));
        }
        if (settings.isGiven(MapSettings.BASEMAP_DIR) && !settings.get(SKIP_BASEMAP)) {
            places.put(Part.BASEMAP, settings.get(MapSettings.BASEMAP_DIR));
        }
        if (!settings.get(DownloadSettings.SKIP_DOWNLOAD)) {
            Acquisition.download(places.keySet(), settings.with(DownloadSettings.LAYERS, layers), terminal);
            places.forEach((part, place) -> terminal.print(Text.format("%-13s%s", Setting.spelling(part), place)));
        }
    }
}
