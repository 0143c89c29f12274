package lore.core.settings;

import java.nio.file.Path;
import java.util.List;
import lore.core.settings.Setting.Role;

/** What a run is about, and where its files are. */
public final class RunSettings {
    public static final SettingGroup GROUP = new SettingGroup("The run");

    public static final Setting<String> RUN_TAG =
            GROUP.add(Setting.of("run-tag", "A name for the run, and for its folder.", "TAG", RunSettings::tag)
                    .as(Role.LOCAL));
    public static final Setting<List<String>> SOURCE_TAXA = GROUP.add(
            Setting.text("source-taxa", "The old names, whose records are to be renamed. One word means a genus.")
                    .many());
    public static final Setting<List<String>> DEST_TAXA =
            GROUP.add(Setting.text("dest-taxa", "The new names, as in the range file. One word means a genus.")
                    .many());
    public static final Setting<List<Path>> OCCURRENCES_FILE = GROUP.add(
            Setting.input("occurrences-file", "The occurrence records.").many());
    public static final Setting<Path> RANGES_FILE = GROUP.add(Setting.input(
            "ranges-file",
            "Range maps: GeoPackage, Shapefile, GeoJSON, KML, FlatGeobuf, File Geodatabase and others."));
    public static final Setting<String> NAME_COL =
            GROUP.add(Setting.text("name-col", "The column of the range file that names the taxon.")
                    .orElse("sciname"));
    public static final Setting<Path> RASTER_DIR = GROUP.add(
            Setting.input("raster-dir", "A folder of rasters, in LORE's layout or any other, in any CRS and grid.")
                    .orElse("lore-data/rasters"));
    public static final Setting<Path> OUTPUT_DIR = GROUP.add(
            Setting.place("output-dir", "The folder that holds run folders.").orElse("runs"));
    public static final Setting<Path> DATA_DIR =
            GROUP.add(Setting.place("data-dir", "The run's folder, in place of <output-dir>/<run-tag>."));
    public static final Setting<Integer> SEED =
            GROUP.add(Setting.integer("seed", "The seed of everything random.", 0, Integer.MAX_VALUE)
                    .orElse("42"));
    public static final Setting<Integer> WORKERS =
            GROUP.add(Setting.integer("workers", "Threads to work on; one a core unless given.", 1, 1024)
                    .as(Role.LOCAL));
    public static final Setting<Boolean> FORCE = GROUP.add(
            Setting.flag("force", "Redo every stage, even if nothing changed.").as(Role.LOCAL));

    public static final Setting<Boolean> SKIP_RASTERS = GROUP.add(Setting.flag(
                    "skip-rasters", "Does nothing, as a run clips no rasters. For scripts written for the Python LORE.")
            .as(Role.LOCAL));

    private RunSettings() {}

    public static Path runFolder(Settings settings) {
        return settings.find(DATA_DIR).orElseGet(() -> settings.get(OUTPUT_DIR).resolve(settings.get(RUN_TAG)));
    }

    public static int workers(Settings settings) {
        return settings.find(WORKERS).orElse(Runtime.getRuntime().availableProcessors());
    }

    /** A tag becomes a folder name and a key, so it may not be a path. */
    private static String tag(String text) {
        if (!text.matches("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.+ -]{0,99}") || text.endsWith(" ")) {
            throw new IllegalArgumentException(
                    "must start with a letter or digit and have at most 100 letters, digits, spaces and . _ + -");
        }
        return text;
    }
}
