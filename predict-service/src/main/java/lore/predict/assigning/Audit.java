package lore.predict.assigning;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lore.core.evaluation.Proportion;
import lore.core.records.RecordColumns;
import lore.core.revision.RecordContents;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.Vectors;

/**
 * A random order of the records, of which any first part is a sample with known chances. Each record has a permanent
 * random number, so the order stays the same from one revision to the next, and whatever is confirmed.
 *
 * <p>It is an exponential race. A record that the maps leave ambiguous runs faster, and only the first record of each
 * square of a grid is drawn, which spreads the sample over the ground.
 */
final class Audit {
    /** The chance in review.csv is that of being among this many first records. */
    static final int USUAL_SIZE = 50;

    private static final int MOST_DRAWN = 200;
    private static final int LEAST_CHECKED = 10;
    private static final double RATE_IF_AMBIGUOUS = 2;
    /** The grid is halved until this many squares hold a record. */
    private static final int LEAST_SQUARES = 200;

    private static final double WIDEST_SQUARE_DEGREES = 8;
    private static final double NARROWEST_SQUARE_DEGREES = 1e-4;

    /** The first record of a square, with its own rate and that of all the square's records. */
    private record Draw(int row, double time, double rate, double squareRate) {
        /** Of being drawn by some time. */
        double chance(double by) {
            return rate / squareRate * -Math.expm1(-squareRate * by);
        }
    }

    /** The checked records, and the share of right names that they show. */
    record Estimate(int checked, Proportion right) {}

    private final List<Draw> draws;

    /** Of some placed rows. */
    Audit(Table records, int[] rows, IntPredicate ambiguous, long seed) {
        Sites squares = squares(records, rows);
        long[] identities = RecordContents.of(records, List.of(RecordColumns.ID));
        double[] totals = new double[squares.count()];
        double[] times = Vectors.filled(squares.count(), Double.POSITIVE_INFINITY);
        int[] first = new int[squares.count()];
        IntToDoubleFunction rate = row -> ambiguous.test(row) ? RATE_IF_AMBIGUOUS : 1;
        for (int i = 0; i < rows.length; i++) {
            int square = squares.ofRow()[i];
            double time = -Math.log1p(-new SplittableRandom(identities[rows[i]] + seed).nextDouble()) / rate.applyAsDouble(rows[i]);
            totals[square] += rate.applyAsDouble(rows[i]);
            if (time < times[square]) {
                times[square] = time;
                first[square] = rows[i];
            }
        }
        draws = IntStream.range(0, first.length)
                .mapToObj(square -> new Draw(first[square], times[square], rate.applyAsDouble(first[square]), totals[square]))
                .sorted(Comparator.comparingDouble(Draw::time))
                .toList();
    }

    private static Sites squares(Table records, int[] rows) {
        double[] latitudes = Rows.select(records.doubles(RecordColumns.LATITUDE), rows);
        double[] longitudes = Rows.select(records.doubles(RecordColumns.LONGITUDE), rows);
        for (double side = WIDEST_SQUARE_DEGREES; ; side /= 2) {
            double[] x = new double[rows.length];
            double[] y = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                x[i] = Math.floor(longitudes[i] / side) + 0.5;
                y[i] = Math.floor(latitudes[i] / side) + 0.5;
            }
            Sites squares = Sites.of(x, y);
            if (squares.count() >= LEAST_SQUARES || side < NARROWEST_SQUARE_DEGREES) {
                return squares;
            }
        }
    }

    /** The rows in the order drawn, each with its chance of being among the first {@link #USUAL_SIZE}. */
    Map<Integer, Double> chances() {
        Map<Integer, Double> chances = new LinkedHashMap<>();
        draws.stream().limit(MOST_DRAWN).forEach(draw -> chances.put(draw.row, draw.chance(timeOf(USUAL_SIZE))));
        return chances;
    }

    /**
     * Hájek's estimate, from the longest first part of the order of which half or more has been checked, since some
     * specimens cannot be found. Records that were checked for other reasons are no random sample, and do not count.
     */
    Optional<Estimate> estimate(IntPredicate checked, IntPredicate right) {
        int length = 0;
        for (int i = 0, count = 0; i < Math.min(MOST_DRAWN, draws.size()); i++) {
            if (checked.test(draws.get(i).row) && 2 * ++count > i) {
                length = i + 1;
            }
        }
        List<Draw> sample = draws.subList(0, length).stream().filter(draw -> checked.test(draw.row)).toList();
        if (sample.size() < LEAST_CHECKED) {
            return Optional.empty();
        }
        double time = timeOf(length);
        double[] weights = Vectors.normalised(sample.stream().mapToDouble(draw -> 1 / draw.chance(time)).toArray());
        double share = Vectors.dot(weights, sample.stream().mapToDouble(draw -> right.test(draw.row) ? 1 : 0).toArray());
        // Kish's effective sample size.
        return Optional.of(new Estimate(sample.size(), new Proportion(Math.min(1, share), 1 / Vectors.dot(weights, weights))));
    }

    /** When the next record is drawn after so many. */
    private double timeOf(int drawn) {
        return drawn < draws.size() ? draws.get(drawn).time : Double.POSITIVE_INFINITY;
    }
}
