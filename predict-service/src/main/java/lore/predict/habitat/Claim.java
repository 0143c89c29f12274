package lore.predict.habitat;

import java.util.Arrays;
import java.util.List;
import lore.core.table.Quantiles;
import lore.core.table.Rows;

/**
 * How one taxon's suitability counts against the others'. Suitability is on each taxon's own scale, on which a model
 * of a few scattered records rates most places highly. So it is scaled until, over the background that all taxa
 * share, it adds up to the taxon's presences.
 *
 * @param cutoff the suitability that nine tenths of its presences reach
 */
record Claim(double cutoff, double scale) {

    private static final double OMITTED = 0.1;

    /** From the suitability of each of the rows. */
    static Claim of(double[] suitability, Observations rows) {
        int[] presences = rows.rowsWith(1);
        return new Claim(
                Quantiles.of(Rows.select(suitability, rows.scoredAmong(presences)), OMITTED),
                Arrays.stream(Rows.select(rows.examples().weights(), presences)).sum()
                        / Math.max(
                                Double.MIN_NORMAL,
                                Arrays.stream(Rows.select(suitability, rows.rowsWith(0)))
                                        .sum()));
    }

    /** For each cell, counting from 1, the taxon with the strongest claim of those that reach their cutoff; or 0. */
    static double[] likeliest(List<Claim> claims, List<double[]> suitability) {
        double[] likeliest = new double[suitability.get(0).length];
        double[] best = new double[likeliest.length];
        for (int taxon = 0; taxon < claims.size(); taxon++) {
            Claim claim = claims.get(taxon);
            double[] values = suitability.get(taxon);
            for (int cell = 0; cell < values.length; cell++) {
                if (values[cell] >= claim.cutoff && values[cell] * claim.scale > best[cell]) {
                    best[cell] = values[cell] * claim.scale;
                    likeliest[cell] = taxon + 1;
                }
            }
        }
        return likeliest;
    }
}
