package lore.core.evaluation;

import java.util.List;
import java.util.Map;
import lore.core.storage.Artifact;

/**
 * What training made of the identifications, for the report.
 *
 * @param adoption the datasets and periods with the most sites first
 * @param weights of the maps and of each learner, in the correction that tells the new taxa apart
 * @param identifiedSites how many sites that bear a new name were held out
 * @param identifiedRight how many of those were given that name from their place alone
 */
public record EvidenceSummary(List<Dataset> adoption, Map<String, Double> weights, int identifiedSites, int identifiedRight) {
    public static final Artifact FILE = new Artifact("cache/model/evidence.json");

    

    /** The counts are of sites. The period is in words, and empty when there is only one. */
    public record Dataset(String name, String period, int oldNames, int newNames, double rate) {}
}
