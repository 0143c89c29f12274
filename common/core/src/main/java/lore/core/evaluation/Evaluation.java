package lore.core.evaluation;

import java.util.List;
import java.util.Map;
import lore.core.storage.Artifact;

/**
 * How well the models did on records that they were not fitted to, and what they lean on. Training writes it and the
 * report shows it. Shares run from 0 to 1.
 *
 * @param taxa the order of every list by taxon below
 * @param design the folds, in words: "5 folds of 120 km blocks"
 * @param interior scores on held-out records of a single range, where any method does well
 * @param border scores on the held-out records that widening the ranges makes ambiguous; the ensemble is last
 * @param confirmed cross-validated scores on confirmed identifications; empty when there are none
 * @param weights of each member in the ensemble
 * @param reliability of the ensemble: on confirmed records if there are enough, else on border records
 * @param caveats sentences to show beside the scores
 */
public record Evaluation(
        List<String> taxa,
        String design,
        List<Scores> interior,
        List<Scores> border,
        List<Scores> confirmed,
        Map<String, Double> weights,
        List<ReliabilityBin> reliability,
        List<Importance> featureImportance,
        List<Importance> streamImportance,
        List<ResponseCurve> responseCurves,
        List<String> caveats) {

    public static final Artifact FILE = new Artifact("cache/model/evaluation.json");

    /** The name of the whole model, among the scores on confirmed sites. */
    public static final String ALL_EVIDENCE = "all evidence";

    /** Records whose stated confidence was about the same, and the share of them that were right. */
    public record ReliabilityBin(double confidence, double accuracy, int records) {}

    /** One minus the correlation of the predictions before and after shuffling; largest first. */
    public record Importance(String name, double importance) {}

    /** Each taxon's probability along one feature, in its own units, with the others at their means. */
    public record ResponseCurve(String feature, double[] values, double[][] probabilityByTaxon) {}
}
