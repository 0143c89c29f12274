package lore.core.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The files that GDAL reads beside a main one, and that have to travel with it. */
public final class SideFiles {
    private static final Map<String, List<String>> BY_EXTENSION = Map.ofEntries(
            Map.entry("shp", List.of("shx", "dbf", "prj", "cpg")),
            Map.entry("tab", List.of("dat", "map", "id")),
            Map.entry("tif", List.of("tfw", "prj")),
            Map.entry("tiff", List.of("tfw", "prj")),
            Map.entry("bil", List.of("hdr", "prj", "blw")),
            Map.entry("bsq", List.of("hdr", "prj")),
            Map.entry("bip", List.of("hdr", "prj")),
            Map.entry("flt", List.of("hdr", "prj")),
            Map.entry("img", List.of("hdr")),
            Map.entry("asc", List.of("prj")),
            Map.entry("grd", List.of("gri", "prj")),
            Map.entry("rst", List.of("rdc", "ref")),
            Map.entry("sdat", List.of("sgrd", "prj")));

    private SideFiles() {}

    /** Those that exist. */
    public static List<Path> of(Path file) {
        String name = String.valueOf(file.getFileName());
        String stem = name.substring(0, name.lastIndexOf('.') + 1);
        Stream<Path> sides = BY_EXTENSION.getOrDefault(extension(name), List.of()).stream()
                .flatMap(side -> Stream.of(side, side.toUpperCase(Locale.ROOT))
                        .map(spelling -> file.resolveSibling(stem + spelling))
                        .filter(Files::isRegularFile)
                        .limit(1));
        return Stream.concat(
                        sides, Stream.of(file.resolveSibling(name + ".aux.xml")).filter(Files::isRegularFile))
                .toList();
    }

    /** In lower case, without the dot. */
    public static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
