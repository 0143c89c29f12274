package lore.train.evidence;

import lore.core.table.Vectors;
import lore.model.learning.Response;

/**
 * An observation as one correction sees it.
 *
 * @param logPrior by class
 * @param likelihood of the name, by class
 * @param label the class that it names, or -1 for an old name
 */
record ClassObservation(int row, double[] logPrior, double[] likelihood, int label, double weight, int fold) {

    /** The weighted negative log likelihood of some scores by class. They are replaced by its gradient. */
    double lossAndGradient(double[] scores) {
        Response.Kind.CLASSES.toMeans(scores);
        double chance = Vectors.dot(scores, likelihood) + Double.MIN_NORMAL;
        for (int k = 0; k < scores.length; k++) {
            scores[k] *= weight * (1 - likelihood[k] / chance);
        }
        return -weight * Math.log(chance);
    }
}
