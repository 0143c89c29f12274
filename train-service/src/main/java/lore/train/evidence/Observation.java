package lore.train.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lore.core.records.EvidenceColumns;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.space.AzimuthalPlane;
import lore.core.table.Rows;
import lore.core.table.Table;

/**
 * What one name at one place says. A place counts once for each name that each dataset has there.
 *
 * @param row a record that stands for it
 * @param taxon by number; -1 for an old name
 * @param weight below 1 where others lie close by, since one collecting trip is not many independent finds
 */
record Observation(int row, Kind kind, int taxon, double weight) {
    enum Kind {
        /** By a confirmation or a voucher. */
        CONFIRMED,
        SUBSPECIES,
        NEW_NAME,
        OLD_NAME;

        boolean isName() {
            return this == NEW_NAME || this == OLD_NAME;
        }
    }

    /** Places within a square of this share of the spread are close. */
    private static final double CLOSE = 0.01;

    /** More old names are sampled, and each then weighs more. */
    private static final int MOST_OLD_NAMES = 12_000;

    /** Of some placed rows, sorted by place, so that the order of the input changes nothing. */
    static List<Observation> all(Table records, int[] rows, List<String> taxa, AzimuthalPlane plane, long seed) {
        List<Observation> distinct = distinct(records, rows, taxa);
        double[][] positions = Places.positions(records);
        int[] chosen = rows(distinct);
        int[] cells = plane.cells(Rows.select(positions[0], chosen), Rows.select(positions[1], chosen), CLOSE * plane.spreadKm()).ofRow();
        IntUnaryOperator crowdOf = i -> 2 * cells[i] + (distinct.get(i).kind.isName() ? 1 : 0);
        int[] crowds = new int[2 * cells.length];
        IntStream.range(0, cells.length).forEach(i -> crowds[crowdOf.applyAsInt(i)]++);

        double kept = Math.min(1, MOST_OLD_NAMES / (double) distinct.stream().filter(one -> one.kind == Kind.OLD_NAME).count());
        SplittableRandom random = new SplittableRandom(seed);
        List<Observation> weighted = new ArrayList<>();
        for (int i = 0; i < cells.length; i++) {
            Observation one = distinct.get(i);
            double chance = one.kind == Kind.OLD_NAME ? kept : 1;
            if (random.nextDouble() < chance) {
                weighted.add(new Observation(one.row, one.kind, one.taxon, 1 / (chance * Math.sqrt(crowds[crowdOf.applyAsInt(i)]))));
            }
        }
        return weighted;
    }

    static int[] rows(List<Observation> observations) {
        return observations.stream().mapToInt(Observation::row).toArray();
    }

    private static List<Observation> distinct(Table records, int[] rows, List<String> taxa) {
        IntFunction<Observation> observed = of(records, taxa);
        double[][] positions = Places.positions(records);
        double[] radii = records.doubles(RecordColumns.RADIUS);
        float[] years = records.floats(EvidenceColumns.YEAR);
        float[] days = records.floats(RecordColumns.DAY_OF_YEAR);
        IntFunction<String> datasets = records.text(EvidenceColumns.DATASET).parsed(name -> name);
        IntFunction<String> oldNames = records.text(RecordColumns.SOURCE_NAME).parsed(name -> name);
        Comparator<Observation> bySite = Comparator.<Observation>comparingDouble(one -> positions[0][one.row])
                .thenComparingDouble(one -> positions[1][one.row])
                .thenComparing(Observation::kind)
                .thenComparingInt(Observation::taxon)
                .thenComparing(one -> one.kind.isName() ? datasets.apply(one.row) : "")
                .thenComparing(one -> one.kind == Kind.OLD_NAME ? oldNames.apply(one.row) : "");
        List<Observation> sorted = Arrays.stream(rows)
                .mapToObj(observed)
                .sorted(bySite.thenComparingDouble(one -> radii[one.row]).thenComparingDouble(one -> -years[one.row]).thenComparingDouble(one -> days[one.row]))
                .toList();
        return IntStream.range(0, sorted.size())
                .filter(i -> i == 0 || bySite.compare(sorted.get(i - 1), sorted.get(i)) != 0)
                .mapToObj(sorted::get)
                .toList();
    }

    /** The surest thing that each record says. Not thread safe. */
    static IntFunction<Observation> of(Table records, List<String> taxa) {
        Function<String, IntFunction<Integer>> taxaIn = column -> records.text(column).parsed(taxa::indexOf);
        IntFunction<Integer> confirmed = taxaIn.apply(RangeColumns.CONFIRMED_TAXON);
        IntFunction<Integer> identified = taxaIn.apply(EvidenceColumns.IDENTIFIED_TAXON);
        IntFunction<Integer> subspecies = taxaIn.apply(RangeColumns.SUBSPECIES_TAXON);
        return row -> {
            if (confirmed.apply(row) >= 0) {
                return new Observation(row, Kind.CONFIRMED, confirmed.apply(row), 1);
            }
            if (identified.apply(row) >= 0) {
                return new Observation(row, Kind.NEW_NAME, identified.apply(row), 1);
            }
            return new Observation(row, subspecies.apply(row) >= 0 ? Kind.SUBSPECIES : Kind.OLD_NAME, subspecies.apply(row), 1);
        };
    }
}
