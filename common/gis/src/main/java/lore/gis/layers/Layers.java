package lore.gis.layers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.records.FeatureColumns;
import lore.core.storage.RasterFile;

/** Tells from their names what rasters are: LORE's climate, soil and land cover, or anything else as a number. */
public final class Layers {
    /** EarthEnv's classes 1 to 12. */
    public static final List<String> LAND_COVER = List.of(
            "needleleaf_trees",
            "evergreen_broadleaf_trees",
            "deciduous_broadleaf_trees",
            "mixed_other_trees",
            "shrubs",
            "herbaceous",
            "cultivated",
            "flooded_vegetation",
            "urban",
            "snow_ice",
            "barren",
            "open_water");

    private static final List<String> FINEST_FIRST = List.of("30s", "2.5m", "5m", "10m");
    private static final Pattern WORLDCLIM =
            Pattern.compile("(?:worldclim/)?wc2\\.1_(30s|2\\.5m|5m|10m)_(?:elev|bio_(\\d{1,2}))\\.tif");
    private static final Pattern EARTHENV = Pattern.compile("landcover/consensus_full_class_([1-9]|1[0-2])\\.tif");
    private static final Set<String> RESERVED =
            Set.of("lat", "lon", "sin_doy", "cos_doy", "taxon_name", "taxon_name_encoded", "has_nodata");

    private Layers() {}

    /** In LORE's order: elevation, climate, other rasters, soil, land cover. */
    public static List<Layer> of(List<RasterFile> rasters) {
        SortedMap<Integer, Layer> climate = new TreeMap<>();
        SortedMap<Integer, Layer> landCover = new TreeMap<>();
        List<Layer> others = new ArrayList<>();
        List<Layer> soil = new ArrayList<>();
        for (RasterFile file : rasters) {
            Matcher worldclim = WORLDCLIM.matcher(file.name());
            Matcher earthenv = EARTHENV.matcher(file.name());
            String stem = stem(file.name().substring(file.name().lastIndexOf('/') + 1));
            if (worldclim.matches()) {
                int number = worldclim.group(2) == null ? 0 : Integer.parseInt(worldclim.group(2));
                climate.merge(
                        number,
                        new Layer(
                                file, number == 0 ? "elevation" : "bio" + number, FeatureColumns.Stream.NUMERIC, false),
                        Layers::finer);
            } else if (earthenv.matches()) {
                int number = Integer.parseInt(earthenv.group(1));
                landCover.put(
                        number,
                        new Layer(file, "lc_" + LAND_COVER.get(number - 1), FeatureColumns.Stream.LAND_COVER, false));
            } else if (file.name().startsWith("soil/") && stem.contains("_p_")) {
                String[] parts = stem.split("\\.", -1);
                soil.add(new Layer(
                        file, "soil_" + (parts.length > 2 ? parts[2] : stem), FeatureColumns.Stream.SOIL, false));
            } else if (!file.name()
                    .startsWith("soil/sol_grtgroup_")) { // the map of likeliest groups, which holds codes
                others.add(new Layer(file, stem, FeatureColumns.Stream.NUMERIC, false));
            }
        }
        requireWhole(landCover);
        return withSlope(namedApart(Stream.of(climate.values(), others, soil, landCover.values())
                .flatMap(Collection::stream)
                .toList()));
    }

    private static Layer finer(Layer one, Layer other) {
        ToIntFunction<Layer> rank = layer ->
                FINEST_FIRST.indexOf(WORLDCLIM.matcher(layer.file().name()).replaceFirst("$1"));
        return rank.applyAsInt(other) < rank.applyAsInt(one) ? other : one;
    }

    private static void requireWhole(SortedMap<Integer, Layer> landCover) {
        for (int number = 1; number <= LAND_COVER.size() && !landCover.isEmpty(); number++) {
            if (!landCover.containsKey(number)) {
                throw new BadInputException("The land cover lacks landcover/consensus_full_class_" + number + ".tif ("
                        + LAND_COVER.get(number - 1) + "). Add it, or take the other land-cover files away.");
            }
        }
    }

    /** A name that is taken gives way to the file's whole path. */
    private static List<Layer> namedApart(List<Layer> layers) {
        Set<String> taken = new HashSet<>(RESERVED);
        return layers.stream()
                .map(layer -> {
                    String name = layer.name().replaceAll("\\R", " ");
                    for (String suffix = ""; !taken.add(name); suffix += "_") {
                        name = layer.file().name().replaceAll("[/.]|\\R", "_") + suffix;
                    }
                    return new Layer(layer.file(), name, layer.stream(), false);
                })
                .toList();
    }

    private static List<Layer> withSlope(List<Layer> layers) {
        boolean given = layers.stream().anyMatch(layer -> layer.name().equals(Layer.SLOPE));
        return layers.stream()
                .map(layer -> new Layer(
                        layer.file(),
                        layer.name(),
                        layer.stream(),
                        !given && layer.name().equals("elevation")))
                .toList();
    }

    private static String stem(String fileName) {
        return fileName.substring(0, Math.max(0, fileName.lastIndexOf('.')));
    }
}
