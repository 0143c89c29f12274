package lore.geo.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.geodesy.Geodesy;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * How far the ranges overlap. The more they do, the less the maps alone can settle.
 *
 * @param overall the sum of the pairs' overlaps, over the sum of the ranges' areas
 */
record Allopatry(List<Pair> pairs, double overall) {
    static final Artifact FILE = new Artifact("allopatry.csv");

    private static final String NOTE = "lore.allopatry";

    /** The shares are of each taxon's own range. */
    record Pair(String a, String b, double shareOfA, double shareOfB) {
        double largerShare() {
            return Math.max(shareOfA, shareOfB);
        }
    }

    static Allopatry of(SortedMap<String, Geometry> ranges, BiPredicate<String, String> compared) {
        List<String> taxa = List.copyOf(ranges.keySet());
        List<Geometry> outlines = List.copyOf(ranges.values());
        double[] areas = outlines.stream().mapToDouble(Geodesy::area).toArray();
        List<Pair> pairs = new ArrayList<>();
        double overlaps = 0;
        for (int a = 0; a < taxa.size(); a++) {
            for (int b = a + 1; b < taxa.size(); b++) {
                if (compared.test(taxa.get(a), taxa.get(b))) {
                    double shared = Geodesy.area(
                            OverlayNGRobust.overlay(outlines.get(a), outlines.get(b), OverlayNG.INTERSECTION));
                    pairs.add(new Pair(taxa.get(a), taxa.get(b), shared / areas[a], shared / areas[b]));
                    overlaps += shared;
                }
            }
        }
        return new Allopatry(pairs, taxa.isEmpty() ? 0 : overlaps / Arrays.stream(areas).sum());
    }

    /** As it was {@link #notedOn} the table of ranges. An earlier release left no note. */
    static Optional<Allopatry> of(Table ranges) {
        return Optional.ofNullable(ranges.notes().get(NOTE)).map(note -> Json.read(note, Allopatry.class));
    }

    /** Overlaying detailed ranges is slow, and new records do not change the result. */
    Table notedOn(Table ranges) {
        return ranges.withNote(NOTE, Json.write(this));
    }

    /** A warning when some pair overlaps by the threshold or more; if strict, a refusal. */
    Optional<String> check(double threshold, boolean strict) {
        List<Pair> over = pairs.stream()
                .filter(pair -> pair.largerShare() > 0 && pair.largerShare() >= threshold)
                .sorted(Comparator.comparingDouble(Pair::largerShare).reversed())
                .toList();
        if (over.isEmpty()) {
            return Optional.empty();
        }
        Pair worst = over.get(0);
        String finding = Text.format(
                "The ranges are not allopatric: %s of ranges overlap by %s or more, most of all %s (%s of its range) and %s (%s). The overall overlap is %s.",
                Text.count(over.size(), "pair"),
                Text.percent(threshold),
                worst.a,
                Text.percent(worst.shareOfA),
                worst.b,
                Text.percent(worst.shareOfB),
                Text.percent(overall));
        if (strict) {
            throw new BadInputException(finding + " Raise --allopatry-threshold, or leave out --strict-allopatry.");
        }
        return Optional.of(finding);
    }

    Table table() {
        return Table.EMPTY
                .with("A_name", TextColumn.of(pairs.stream().map(Pair::a).toList()))
                .with("B_name", TextColumn.of(pairs.stream().map(Pair::b).toList()))
                .with("overlap_share_of_A", shares(Pair::shareOfA))
                .with("overlap_share_of_B", shares(Pair::shareOfB));
    }

    private double[] shares(ToDoubleFunction<Pair> share) {
        return pairs.stream()
                .mapToDouble(share)
                .map(value -> Math.rint(value * 1e6) / 1e6)
                .toArray();
    }
}
