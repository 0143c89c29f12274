package lore.core.records;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Records by taxon and method, as a stage's counts hold them. The taxon of an excluded record is empty. */
public final class Tally {
    private static final String PREFIX = "assigned.";

    private final Map<String, Long> counts;

    private Tally(Map<String, Long> counts) {
        this.counts = counts;
    }

    public static Tally read(Map<String, Long> counts) {
        return new Tally(counts);
    }

    /** The count's name: "assigned.geo.Aus bus". */
    public static String key(String taxon, Method method) {
        return PREFIX + method.word() + "." + taxon;
    }

    /** Sorted, with the empty one last. */
    public List<String> taxa() {
        return counts.keySet().stream()
                .filter(key -> key.startsWith(PREFIX))
                .map(key -> key.substring(key.indexOf('.', PREFIX.length()) + 1))
                .distinct()
                .sorted(Comparator.comparing(String::isEmpty).thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    public long of(String taxon, Method method) {
        return counts.getOrDefault(key(taxon, method), 0L);
    }

    public long of(Method method) {
        return taxa().stream().mapToLong(taxon -> of(taxon, method)).sum();
    }
}
