package lore.core.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The files that GDAL reads beside a main one, and that have to travel with it. */
public final class SideFiles {
    private static final Map<String, List<String>> BY_EXTENSION = Map.of(
            "shp", List.of("shx", "dbf", "prj", "cpg"),
            "tab", List.of("dat", "map", "id"),
            "tif", List.of("tfw", "prj"),
            "tiff", List.of("tfw", "prj"),
            "bil", List.of("hdr", "prj", "blw"),
            "bsq", List.of("hdr", "prj"),
            "bip", List.of("hdr", "prj"),
            "flt", List.of("hdr", "prj"),
            "asc", List.of("prj"),
            "grd", List.of("gri", "prj"));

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
