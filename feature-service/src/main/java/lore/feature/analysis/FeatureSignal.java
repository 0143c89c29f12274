package lore.feature.analysis;

import java.util.Arrays;
import lore.core.table.Rows;
import lore.core.table.TextColumn;

/**
 * How well one feature tells the taxa apart.
 *
 * @param ranks Kruskal-Wallis; for the name, which has no order, the likelihood-ratio test of independence
 * @param information in nats
 * @param siteInformation the same with one record of a taxon at each site; NaN for the name
 */
record FeatureSignal(
        String feature, Significance ranks, double information, double siteInformation, Significance anova) {

    enum Rating {
        STRONG,
        MODERATE,
        WEAK,
        FLAT
    }

    private static final int LEAST_VALUES = 10;

    static FeatureSignal ofNumbers(String name, float[] column, LabelledRows labelled, MutualInformation information) {
        int taxa = labelled.taxa().size();
        SortedFeature records = SortedFeature.of(column, labelled.rows(), labelled.taxonOfRow(), taxa);
        if (!isTestable(records)) {
            return untested(name);
        }
        SortedFeature sites = SortedFeature.of(column, labelled.siteRows(), labelled.taxonOfRow(), taxa);
        return new FeatureSignal(
                name,
                Significance.kruskalWallis(records),
                information.of(records),
                isTestable(sites) ? information.of(sites) : 0,
                Significance.anova(records));
    }

    private static boolean isTestable(SortedFeature feature) {
        return feature.size() >= LEAST_VALUES
                && feature.taxaPresent() > 1
                && feature.values()[0] < feature.values()[feature.size() - 1];
    }

    static FeatureSignal ofCategories(String name, TextColumn column, LabelledRows labelled) {
        int[][] counts = new int[column.codeCount()][labelled.taxa().size()];
        int[] ofTaxon = new int[labelled.taxa().size()];
        for (int row : labelled.rows()) {
            counts[column.code(row)][labelled.taxonOfRow()[row]]++;
            ofTaxon[labelled.taxonOfRow()[row]]++;
        }
        double n = labelled.rows().length;
        double information = 0;
        int levels = 0;
        for (int[] level : counts) {
            double total = Arrays.stream(level).sum();
            levels += total > 0 ? 1 : 0;
            for (int taxon : Rows.where(level.length, taxon -> level[taxon] > 0)) {
                information += level[taxon] / n * Math.log(level[taxon] * n / (total * ofTaxon[taxon]));
            }
        }
        if (levels < 2) {
            return untested(name);
        }
        information = Math.max(0, information);
        Significance test = Significance.chiSquared(2 * n * information, (levels - 1.0) * (ofTaxon.length - 1));
        return new FeatureSignal(name, test, information, Double.NaN, Significance.UNTESTED);
    }

    private static FeatureSignal untested(String name) {
        return new FeatureSignal(name, Significance.UNTESTED, 0, 0, Significance.UNTESTED);
    }

    Rating rating() {
        if (ranks.p() < 0.001 && information > 0.05) {
            return Rating.STRONG;
        }
        if (ranks.p() < 0.05) {
            return information > 0.01 ? Rating.MODERATE : Rating.WEAK;
        }
        return Rating.FLAT;
    }
}
