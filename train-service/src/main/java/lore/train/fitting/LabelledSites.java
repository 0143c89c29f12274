package lore.train.fitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.records.EvidenceColumns;
import lore.core.records.FeatureColumns;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/**
 * The records whose taxon is known well enough to learn from, one for each place and taxon. They are sorted by place,
 * so the order of the input's rows changes nothing.
 *
 * @param rows their rows in the table of features
 * @param labels their taxa, by number
 */
record LabelledSites(Table features, List<String> taxa, int[] rows, int[] labels, boolean[] confirmed) {
    /** Fewer sites than this teach nothing of a taxon. */
    static final int LEAST_FOR_A_TAXON = 6;

    /**
     * With {@code byDay}, a place has a record for each day of the year that it was visited on. Without {@code
     * identifications} the labels are the maps' alone, so that an evidence model can weigh the two apart.
     */
    static LabelledSites of(Table records, boolean dropGaps, boolean byDay, boolean identifications) {
        Table features = identifications ? underOldNames(records) : records;
        List<String> taxa = RangeColumns.taxa(features);
        double[][] positions = Places.positions(features);
        int[] places = Sites.of(positions).ofRow();
        IntUnaryOperator identifiedAs = identifications ? identifications(features, taxa) : row -> -1;
        IntFunction<Integer> subspeciesOf =
                features.text(RangeColumns.SUBSPECIES_TAXON).parsed(taxa::indexOf);
        IntFunction<Candidates> candidatesOf = Candidates.of(features, taxa);
        TextColumn oldNames = features.text(RecordColumns.SOURCE_NAME);
        boolean[] doubtful = features.flags(RecordColumns.DOUBTFUL);
        boolean[] gaps = features.flags(ResultColumns.HAS_NODATA);

        BitSet confirmedPlaces = new BitSet();
        IntStream.range(0, places.length)
                .filter(row -> identifiedAs.applyAsInt(row) >= 0)
                .forEach(row -> confirmedPlaces.set(places[row]));
        int[] labels = new int[features.size()];
        Arrays.setAll(labels, row -> {
            Candidates candidates = candidatesOf.apply(row);
            if (doubtful[row] || (dropGaps && gaps[row]) || candidates.size() == 0) {
                return -1;
            }
            return confirmedPlaces.get(places[row])
                    ? identifiedAs.applyAsInt(row) : oldNames.isEmpty(row) ? -1 : labelByRange(candidates, subspeciesOf.apply(row));
        });

        float[] days = features.floats(RecordColumns.DAY_OF_YEAR);
        double[] radii = features.doubles(RecordColumns.RADIUS);
        TextColumn names = features.text(RecordColumns.FILED_NAME);
        Comparator<Integer> bySite = Comparator.<Integer>comparingDouble(row -> positions[0][row])
                .thenComparingDouble(row -> positions[1][row])
                .thenComparingInt(row -> labels[row])
                .thenComparingDouble(row -> byDay ? days[row] : 0);
        // Scrambled days, or the first record of each site would always be its earliest in the year.
        Comparator<Integer> withinSite = Comparator.<Integer>comparingDouble(row -> radii[row])
                .thenComparingInt(row -> (Float.floatToIntBits(days[row]) * 0x9E3779B9) >>> 8)
                .thenComparingDouble(row -> days[row])
                .thenComparing(names::text)
                .thenComparing(features.text(RecordColumns.SOURCE_NAME)::text);
        double[] visits = new double[labels.length];
        Arrays.setAll(visits, row -> byDay ? days[row] : 0);
        Sites sites = Sites.of(
                positions[0],
                positions[1],
                Arrays.stream(labels).asDoubleStream().toArray(),
                visits);
        int[] chosen = sites.firstRows().clone();
        for (int row = 0; row < labels.length; row++) {
            int site = sites.ofRow()[row];
            if (labels[row] >= 0 && row != chosen[site] && withinSite.compare(row, chosen[site]) < 0) {
                chosen[site] = row;
            }
        }
        int[] rows = Arrays.stream(chosen)
                .filter(row -> labels[row] >= 0)
                .boxed()
                .sorted(bySite)
                .mapToInt(Integer::intValue)
                .toArray();
        boolean[] confirmed = new boolean[rows.length];
        for (int site = 0; site < rows.length; site++) {
            confirmed[site] = confirmedPlaces.get(places[rows[site]]);
        }
        return new LabelledSites(features, taxa, rows, Rows.select(labels, rows), confirmed);
    }

    /**
     * A confirmed taxon, or else a new name. The taxon that kept the old name never bears a new one, so where it is a
     * candidate the new names would all count against it, and are left out.
     */
    private static IntUnaryOperator identifications(Table records, List<String> taxa) {
        IntFunction<Integer> confirmedAs = records.text(RangeColumns.CONFIRMED_TAXON).parsed(taxa::indexOf);
        IntFunction<Integer> namedAs = records.text(EvidenceColumns.IDENTIFIED_TAXON).parsed(taxa::indexOf);
        IntFunction<Candidates> candidatesOf = Candidates.of(records, taxa);
        Set<String> oldNames = records.text(RecordColumns.SOURCE_NAME).counts().keySet();
        return row -> confirmedAs.apply(row) >= 0 || namedAs.apply(row) < 0
                        || Arrays.stream(candidatesOf.apply(row).taxa()).mapToObj(taxa::get).anyMatch(oldNames::contains)
                ? confirmedAs.apply(row)
                : namedAs.apply(row);
    }

    /** As a feature, the name of an identified record or a voucher would give away its label. */
    private static Table underOldNames(Table records) {
        TextColumn oldNames = records.text(RecordColumns.SOURCE_NAME);
        TextColumn names = records.text(RecordColumns.FILED_NAME);
        int[] sources = Rows.where(records.size(), row -> !oldNames.isEmpty(row));
        String commonest = Collections.max(names.select(sources).counts().entrySet(), Map.Entry.comparingByValue()).getKey();
        return sources.length == records.size()
                ? records
                : records.with(FeatureColumns.NAME, TextColumn.of(records.size(), row -> oldNames.isEmpty(row) ? commonest : names.text(row)));
    }

    /** A subspecies name settles an overlap, and casts doubt on a range that it contradicts. */
    private static int labelByRange(Candidates candidates, int subspeciesTaxon) {
        if (subspeciesTaxon >= 0) {
            return !candidates.outside() && candidates.indexOf(subspeciesTaxon) >= 0 ? subspeciesTaxon : -1;
        }
        return candidates.settled() ? candidates.taxa()[0] : -1;
    }

    int size() {
        return rows.length;
    }

    int[] where(IntPredicate test) {
        return Rows.where(size(), test);
    }

    /** The named columns, for some of the sites. */
    Table table(int[] sites, List<String> columns) {
        return features.only(columns).select(Rows.select(rows, sites));
    }

    TextColumn oldNames() {
        return features.text(RecordColumns.SOURCE_NAME).select(rows);
    }

    double[] doubles(String column) {
        return Rows.select(features.doubles(column), rows);
    }

    /** Each site's candidates by the maps. Not thread safe. */
    IntFunction<Candidates> candidates() {
        IntFunction<Candidates> ofRow = Candidates.of(features, taxa);
        return site -> ofRow.apply(rows[site]);
    }

    /** By taxon, how many of some sites it has. */
    int[] counts(int[] sites) {
        int[] counts = new int[taxa.size()];
        Arrays.stream(sites).forEach(site -> counts[labels[site]]++);
        return counts;
    }

    /** The taxa that have at least so many of some sites. */
    int[] taxaWith(int least, int[] sites) {
        int[] counts = counts(sites);
        return Rows.where(counts.length, taxon -> counts[taxon] >= least);
    }
}
