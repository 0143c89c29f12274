package lore.model.evidence;

import java.util.Arrays;
import lore.core.table.Vectors;

/**
 * Some of the taxa, grouped into the classes that one {@link Correction} tells apart.
 *
 * @param ofTaxon each taxon's class, from 0; -1 for a taxon that is in none
 */
public record TaxonClasses(int[] ofTaxon) {
    public int count() {
        return Arrays.stream(ofTaxon).max().orElse(-1) + 1;
    }

    /** The sum of each class's values. */
    public double[] sums(double[] byTaxon, int count) {
        double[] sums = new double[count];
        for (int taxon = 0; taxon < ofTaxon.length; taxon++) {
            if (ofTaxon[taxon] >= 0) {
                sums[ofTaxon[taxon]] += byTaxon[taxon];
            }
        }
        return sums;
    }

    /** The log of each class's share of the probability that they hold together. */
    public double[] logShares(double[] byTaxon, int count) {
        double[] shares = Vectors.normalised(sums(byTaxon, count));
        for (int k = 0; k < count; k++) {
            shares[k] = Math.log(shares[k]);
        }
        return shares;
    }

    /** New probabilities by taxon. The classes hold as much together as before, and each is divided as before. */
    double[] redistributed(double[] byTaxon, double[] shares) {
        double[] sums = sums(byTaxon, shares.length);
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        double[] result = byTaxon.clone();
        for (int taxon = 0; taxon < ofTaxon.length; taxon++) {
            int k = ofTaxon[taxon];
            result[taxon] *= k < 0 ? 1 : total * Math.max(Double.MIN_NORMAL, shares[k]) / sums[k];
        }
        return result;
    }
}
