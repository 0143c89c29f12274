package lore.predict.assigning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.evaluation.Proportion;
import lore.core.records.RecordColumns;
import lore.core.revision.RecordContents;
import lore.core.space.AzimuthalPlane;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;

/**
 * A random order of the records, of which any first part is a spatially balanced sample with known chances.
 *
 * <p>The records are halved in space again and again, into strata of equal weight, and the order goes from one record of
 * each large stratum to one of each small one. A stratum's record is the one with the least permanent random number, so
 * the order hardly changes from one revision to the next, and does not depend on what is confirmed.
 */
final class Audit {
    /** The chance in review.csv is that of being among this many first records. */
    private static final int USUAL_SIZE = 50;

    private static final int MOST_DRAWN = 200;
    private static final int LEAST_CHECKED = 10;
    private static final double WEIGHT_IF_AMBIGUOUS = 2;

    /** The checked records, and the share of right names that they show. */
    record Estimate(int checked, Proportion right) {}

    /** The time is exponential at a rate of the weight, so the least one falls to a record in proportion to its weight. */
    private record Unit(int row, float x, float y, double weight, double time) {}

    private final List<Unit> draws = new ArrayList<>();
    private final int population;
    private final double totalWeight;

    /** Of some placed rows. */
    Audit(Table records, int[] rows, IntPredicate ambiguous, long seed) {
        List<Unit> units = rows.length == 0 ? List.of() : units(records, rows, ambiguous, seed);
        population = units.size();
        totalWeight = weight(units);
        Set<Unit> drawn = new LinkedHashSet<>();
        for (List<List<Unit>> strata = List.of(units);
                drawn.size() < Math.min(MOST_DRAWN, population);
                strata = halved(strata)) {
            strata.stream()
                    .map(stratum -> Collections.min(stratum, Comparator.comparingDouble(Unit::time)))
                    .sorted(Comparator.comparingDouble(Unit::time))
                    .forEach(drawn::add);
        }
        drawn.stream().limit(MOST_DRAWN).forEach(draws::add);
    }

    /** In an order that the input's does not change. */
    private static List<Unit> units(Table records, int[] rows, IntPredicate ambiguous, long seed) {
        double[] latitudes = Rows.select(records.doubles(RecordColumns.LATITUDE), rows);
        double[] longitudes = Rows.select(records.doubles(RecordColumns.LONGITUDE), rows);
        AzimuthalPlane plane = AzimuthalPlane.around(latitudes, longitudes);
        long[] identities = RecordContents.of(records, List.of(RecordColumns.ID));
        return Arrays.stream(order(rows.length, i -> (int) identities[rows[i]]))
                .mapToObj(i -> {
                    AzimuthalPlane.Offset offset = plane.project(latitudes[i], longitudes[i]);
                    double weight = ambiguous.test(rows[i]) ? WEIGHT_IF_AMBIGUOUS : 1;
                    double time = -Math.log1p(-new SplittableRandom(identities[rows[i]] + seed).nextDouble()) / weight;
                    return new Unit(rows[i], (float) offset.x(), (float) offset.y(), weight, time);
                })
                .toList();
    }

    private static List<List<Unit>> halved(List<List<Unit>> strata) {
        return strata.stream()
                .flatMap(stratum -> stratum.size() == 1 ? Stream.of(stratum) : halves(stratum))
                .toList();
    }

    /** Across the direction in which the records are spread more. */
    private static Stream<List<Unit>> halves(List<Unit> stratum) {
        ToDoubleFunction<Unit> axis = scatter(stratum, Unit::x) > scatter(stratum, Unit::y) ? Unit::x : Unit::y;
        List<Unit> sorted = Arrays.stream(order(stratum.size(), i -> (int) (1000 * axis.applyAsDouble(stratum.get(i)))))
                .mapToObj(stratum::get)
                .toList();
        int cut = 1;
        for (double left = weight(sorted) / 2 - sorted.get(0).weight; left > 0 && cut < sorted.size() - 1; cut++) {
            left -= sorted.get(cut).weight;
        }
        return Stream.of(sorted.subList(0, cut), sorted.subList(cut, sorted.size()));
    }

    private static double scatter(List<Unit> units, ToDoubleFunction<Unit> axis) {
        double sum = 0;
        double squares = 0;
        for (Unit unit : units) {
            double value = axis.applyAsDouble(unit);
            sum += value;
            squares += value * value;
        }
        return squares - sum * sum / units.size();
    }

    private static double weight(List<Unit> units) {
        return units.stream().mapToDouble(Unit::weight).sum();
    }

    /** A stable sort of some numbers by their keys. */
    private static int[] order(int count, IntUnaryOperator key) {
        return IntStream.range(0, count)
                .mapToLong(i -> ((long) key.applyAsInt(i) << 32) | i)
                .sorted()
                .mapToInt(packed -> (int) packed)
                .toArray();
    }

    /** The rows in the order drawn, each with its chance of being among the first {@link #USUAL_SIZE}. */
    Map<Integer, Double> chances() {
        Map<Integer, Double> chances = new LinkedHashMap<>();
        draws.forEach(unit -> chances.put(unit.row, chance(unit, USUAL_SIZE)));
        return chances;
    }

    /**
     * Hájek's estimate, from the longest first part of the order of which half or more has been checked, since some
     * specimens cannot be found. Records that were checked for other reasons are no random sample, and do not count.
     */
    Optional<Estimate> estimate(IntPredicate checked, IntPredicate right) {
        int length = 0;
        for (int i = 0, count = 0; i < draws.size(); i++) {
            if (checked.test(draws.get(i).row) && 2 * ++count > i) {
                length = i + 1;
            }
        }
        int drawn = length;
        List<Unit> sample = draws.subList(0, drawn).stream()
                .filter(unit -> checked.test(unit.row))
                .toList();
        if (sample.size() < LEAST_CHECKED) {
            return Optional.empty();
        }
        double[] weights = Vectors.normalised(
                sample.stream().mapToDouble(unit -> 1 / chance(unit, drawn)).toArray());
        double share = Vectors.dot(
                weights,
                sample.stream()
                        .mapToDouble(unit -> right.test(unit.row) ? 1 : 0)
                        .toArray());
        // Kish's effective sample size.
        return Optional.of(
                new Estimate(sample.size(), new Proportion(Math.min(1, share), 1 / Vectors.dot(weights, weights))));
    }

    /** Of being among so many first records. It is exact as far as the strata weigh the same. */
    private double chance(Unit unit, int drawn) {
        return drawn >= population ? 1 : Math.min(1, drawn * unit.weight / totalWeight);
    }
}
