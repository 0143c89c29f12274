package lore.train.evidence;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import lore.core.evaluation.Scores;
import lore.model.evidence.EvidenceModel;
import lore.model.evidence.Posterior;

/** An observation, with what a model that did not see it made of it. */
record HeldOutSite(Observation observation, Posterior posterior) {
    /** The model is sure of a taxon that has this much of the probability. */
    private static final double SURE = 0.95;
    /** Before anything is checked, as if 3 of 200 sure names had been wrong. */
    private static final double PRIOR_ERRORS = 3;

    private static final double PRIOR_SITES = 200;

    /**
     * See {@link EvidenceModel#errorRate}: how much oftener than it expected the model was wrong where it was sure. An old
     * name tests the taxon that kept it only as far as its dataset would have changed another's.
     */
    static double errorRate(List<HeldOutSite> sites, boolean[] keepers, IntToDoubleFunction adopted) {
        double tested = 0;
        double excess = 0;
        for (HeldOutSite site : sites) {
            double[] byPlace = site.posterior.byPlace();
            int taxon = Scores.likeliest(byPlace);
            Observation seen = site.observation;
            if (byPlace[taxon] >= SURE) {
                double test = seen.taxon() >= 0 ? 1 : keepers[taxon] ? adopted.applyAsDouble(seen.row()) : 0;
                tested += seen.weight() * test;
                excess += seen.weight() * ((seen.taxon() >= 0 && seen.taxon() != taxon ? 1 : 0) - test * (1 - byPlace[taxon]));
            }
        }
        return (Math.max(0, excess) + PRIOR_ERRORS) / (tested + PRIOR_SITES);
    }
}
