package lore.model.assigning;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import lore.core.records.Candidates;
import lore.core.table.Rows;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;

/**
 * What is known of an ambiguous record before any model is asked.
 *
 * @param byOldName for each source name, the log of its share of each taxon's settled sites. When two species were
 *     split at once, this is how the old name tells their descendants apart.
 */
public record Prior(Prevalence prevalence, Map<String, double[]> byOldName) {
    public static final Prior EVEN = new Prior(Prevalence.EVEN, Map.of());

    /** From each settled site's old name and taxon. Each taxon starts with one site, shared out as the names are overall. */
    public static Map<String, double[]> oldNames(TextColumn names, int[] labels, int taxa) {
        Map<String, double[]> shares = new TreeMap<>();
        int[] named = Rows.where(labels.length, site -> !names.isEmpty(site));
        double[] sites = new double[taxa];
        Arrays.stream(named).forEach(site -> sites[labels[site]]++);
        names.select(named).counts().forEach((name, count) -> {
            double[] filed = Vectors.filled(taxa, (double) count / named.length);
            Arrays.stream(named).filter(site -> names.text(site).equals(name)).forEach(site -> filed[labels[site]]++);
            Arrays.setAll(filed, taxon -> Math.log(filed[taxon] / (sites[taxon] + 1)));
            shares.put(name, filed);
        });
        return shares.size() > 1 ? shares : Map.of();
    }

    /** By candidate. */
    public double[] logOdds(Candidates candidates, String oldName) {
        double[] odds = prevalence.of(candidates).clone();
        double[] byTaxon = byOldName.get(oldName);
        if (byTaxon != null) {
            Arrays.setAll(odds, i -> odds[i] + byTaxon[candidates.taxa()[i]]);
        }
        return odds;
    }
}
