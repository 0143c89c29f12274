package lore.gis.ranges;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import lore.gis.vector.VectorFile;
import org.locationtech.jts.geom.Geometry;

/**
 * The wanted taxa's ranges from a vector file, each the union of all its features.
 *
 * @param ranges by taxon, in WGS 84; a taxon with no polygon is left out
 * @param repaired the taxa that had an invalid polygon
 * @param allTaxa every taxon that the file names
 */
public record RangeFile(SortedMap<String, Geometry> ranges, List<String> repaired, SortedSet<String> allTaxa) {

    /** {@code taxonOf} gives the name that a spelling in the file stands for. */
    public static RangeFile read(
            Path file, String nameColumn, UnaryOperator<String> taxonOf, Predicate<String> wanted) {
        Map<String, String> taxa = new HashMap<>();
        Map<String, List<Geometry>> pieces = new TreeMap<>();
        try (VectorFile vectors = VectorFile.open(file)) {
            vectors.geometriesBy(nameColumn, spelling -> wanted.test(taxa.computeIfAbsent(spelling, taxonOf)))
                    .forEach((spelling, geometries) -> pieces.computeIfAbsent(
                                    taxonOf.apply(spelling), none -> new ArrayList<>())
                            .addAll(geometries));
        }
        SortedMap<String, Geometry> ranges = new TreeMap<>();
        List<String> repaired = new ArrayList<>();
        pieces.forEach((taxon, geometries) -> {
            RangeOutline outline = RangeOutline.of(geometries);
            if (!outline.geometry().isEmpty()) {
                ranges.put(taxon, outline.geometry());
            }
            if (outline.repaired()) {
                repaired.add(taxon);
            }
        });
        return new RangeFile(ranges, repaired, new TreeSet<>(taxa.values()));
    }
}
