package lore.viz.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.EvidenceSummary;
import lore.core.records.RunCounts;
import lore.core.stage.Citation;

/** The sources of the methods that a run used. */
final class MethodCitations {
    private static final Citation LORE = new Citation(
            "LORE, whose method LORE for the JVM builds on. https://github.com/CapPow/lore", "See its repository");
    private static final String STACKING = "Wolpert DH (1992) Stacked generalization. Neural Networks 5: 241-259.";
    private static final String BLOCKS = "Roberts DR and others (2017) Cross-validation strategies for data with temporal, spatial, hierarchical, or phylogenetic structure. Ecography 40: 913-929.";
    private static final String XGBOOST = "Chen T, Guestrin C (2016) XGBoost: a scalable tree boosting system. Proceedings of KDD 2016: 785-794.";
    private static final String FOREST = "Breiman L (2001) Random forests. Machine Learning 45: 5-32.";
    private static final String FIELD = "Nychka D, Bandyopadhyay S, Hammerling D, Lindgren F, Sain S (2015) A multiresolution Gaussian process model for the analysis of large spatial datasets. Journal of Computational and Graphical Statistics 24: 579-599.";
    private static final String UNLABELLED = "Elkan C, Noto K (2008) Learning classifiers from only positive and unlabeled data. Proceedings of KDD 2008: 213-220.";
    private static final String SAMPLING = "Särndal C-E, Swensson B, Wretman J (1992) Model Assisted Survey Sampling. Springer, New York.";
    private static final String INTERVALS = "Wilson EB (1927) Probable inference, the law of succession, and statistical inference. Journal of the American Statistical Association 22: 209-212.";

    private MethodCitations() {}

    static List<Citation> of(RunCounts counts, Optional<Evaluation> evaluation, Optional<EvidenceSummary> evidence) {
        Set<String> models = new HashSet<>();
        evaluation.ifPresent(known -> models.addAll(known.weights().keySet()));
        evidence.ifPresent(known -> models.addAll(known.weights().keySet()));
        List<Citation> citations = new ArrayList<>(List.of(LORE));
        BiConsumer<Boolean, String> citeIf = (used, text) -> {
            if (used) {
                citations.add(new Citation(text, ""));
            }
        };
        citeIf.accept(models.size() > 1, STACKING);
        citeIf.accept(evaluation.filter(known -> !known.interior().isEmpty()).isPresent(), BLOCKS);
        citeIf.accept(models.contains("boosted-trees") || models.contains("random-forest"), XGBOOST);
        citeIf.accept(models.contains("random-forest"), FOREST);
        citeIf.accept(evidence.isPresent(), FIELD);
        citeIf.accept(evidence.filter(known -> !known.adoption().isEmpty()).isPresent(), UNLABELLED);
        citeIf.accept(counts.audit().isPresent(), SAMPLING);
        citeIf.accept(evaluation.isPresent(), INTERVALS);
        return citations;
    }
}
