package lore.feature.analysis;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/** A test of whether the taxa differ: its statistic, and the chance of one as large if they do not. */
record Significance(double statistic, double p) {

    static final Significance UNTESTED = new Significance(Double.NaN, Double.NaN);

    /** Corrected for ties. */
    static Significance kruskalWallis(SortedFeature feature) {
        double n = feature.size();
        double[] rankSums = new double[feature.countOfTaxon().length];
        double ties = 0;
        int end;
        for (int start = 0; start < feature.size(); start = end) {
            end = start + 1;
            while (end < feature.size() && feature.values()[end] == feature.values()[start]) {
                end++;
            }
            double tied = end - start;
            ties += tied * tied * tied - tied;
            for (int i = start; i < end; i++) {
                rankSums[feature.taxa()[i]] += (start + end - n) / 2;
            }
        }
        double h = 12 / (n * (n + 1)) * between(rankSums, feature) / (1 - ties / (n * n * n - n));
        return chiSquared(h, feature.taxaPresent() - 1);
    }

    static Significance anova(SortedFeature feature) {
        double mean = feature.mean();
        double[] sums = new double[feature.countOfTaxon().length];
        double total = 0;
        for (int i = 0; i < feature.size(); i++) {
            double deviation = feature.values()[i] - mean;
            sums[feature.taxa()[i]] += deviation;
            total += deviation * deviation;
        }
        double between = between(sums, feature);
        int taxa = feature.taxaPresent();
        double within = Math.max(0, total - between) / (feature.size() - taxa);
        return fisher(between / (taxa - 1) / within, taxa - 1, feature.size() - taxa);
    }

    /** The sum of squares between taxa, from each taxon's sum of deviations. */
    private static double between(double[] sums, SortedFeature feature) {
        return IntStream.range(0, sums.length)
                .mapToDouble(taxon -> sums[taxon] * sums[taxon] / Math.max(1, feature.countOfTaxon()[taxon]))
                .sum();
    }

    static Significance chiSquared(double statistic, double freedom) {
        return new Significance(statistic, Gamma.regularizedGammaQ(freedom / 2, statistic / 2));
    }

    static Significance fisher(double f, double above, double below) {
        double p = Double.isInfinite(f) ? 0 : Beta.regularizedBeta(below / (below + above * f), below / 2, above / 2);
        return new Significance(f, p);
    }
}
