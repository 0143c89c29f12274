package lore.core.records;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import lore.core.evaluation.Scores;
import lore.core.table.Table;

/**
 * The taxa that one record may be, going by the maps: those whose range meets its disc, or all that it may become and that
 * have a range, when it meets none.
 *
 * @param taxa by number, ascending
 * @param reaches for each of them, metres that the disc reaches into the range; negative when it falls short
 */
public record Candidates(int[] taxa, double[] reaches) {
    /** For each record. One with no position, or too vague a one, has none. Not thread safe. */
    public static IntFunction<Candidates> of(Table labelled, List<String> taxa) {
        float[][] distances = RangeColumns.distances(labelled, taxa);
        double[] radii = labelled.doubles(RecordColumns.RADIUS);
        IntFunction<int[]> allowed = RangeColumns.allowedAndMapped(labelled, taxa);
        return row -> among(
                Double.isNaN(radii[row]) ? new int[0] : allowed.apply(row),
                taxon -> radii[row] - distances[taxon][row]);
    }

    public static Candidates among(int[] allowed, IntToDoubleFunction reachOfTaxon) {
        int[] met = new int[allowed.length];
        int count = 0;
        for (int taxon : allowed) {
            if (reachOfTaxon.applyAsDouble(taxon) >= 0) {
                met[count++] = taxon;
            }
        }
        int[] taxa = count > 0 ? Arrays.copyOf(met, count) : allowed;
        double[] reaches = new double[taxa.length];
        Arrays.setAll(reaches, i -> reachOfTaxon.applyAsDouble(taxa[i]));
        return new Candidates(taxa, reaches);
    }

    public int size() {
        return taxa.length;
    }

    /** The disc meets no range. */
    public boolean outside() {
        return size() > 0 && reaches[0] < 0;
    }

    /** The disc meets one range only, so the maps settle it. */
    public boolean settled() {
        return size() == 1 && !outside();
    }

    /** The disc meets several ranges, or none. */
    public boolean ambiguous() {
        return size() > 0 && !settled();
    }

    /** The taxon's place among the candidates, or -1. */
    public int indexOf(int taxon) {
        return Math.max(-1, Arrays.binarySearch(taxa, taxon));
    }

    /** The place of the range that the record is deepest in, or nearest to. */
    public int deepest() {
        return Scores.likeliest(reaches);
    }
}
