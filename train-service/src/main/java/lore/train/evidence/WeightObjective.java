package lore.train.evidence;

import java.util.List;
import java.util.stream.IntStream;
import lore.core.table.Vectors;
import lore.model.learning.Lbfgs;

/**
 * The negative log posterior of the weights that stack a field and some learners, on held-out observations. The
 * unknowns are the logs of the weights, in units of their prior's standard deviation from its mean.
 *
 * @param terms for each observation, the scores by class of the field and then of each learner
 */
record WeightObjective(List<ClassObservation> observations, List<List<double[]>> terms) implements Lbfgs.Objective {
    private static final double FIELD_LOG_DEVIATION = 0.2;
    /** A learner starts with little weight, and must earn more. */
    private static final double LEARNER_START = 0.03;

    private static final double LEARNER_LOG_DEVIATION = 1.2;

    /** The field's first. */
    double[] minimise() {
        return weightsAt(Lbfgs.minimise(this, new double[terms.get(0).size()], 100, 1e-6));
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        double[] weights = weightsAt(point);
        double loss = Vectors.dot(point, point) / 2;
        System.arraycopy(point, 0, gradient, 0, point.length);
        for (int i = 0; i < observations.size(); i++) {
            List<double[]> own = terms.get(i);
            double[] scores = new double[own.get(0).length];
            for (int term = 0; term < weights.length; term++) {
                scores = Vectors.plus(scores, weights[term], own.get(term));
            }
            loss += observations.get(i).lossAndGradient(scores);
            for (int term = 0; term < weights.length; term++) {
                gradient[term] += deviation(term) * weights[term] * Vectors.dot(scores, own.get(term));
            }
        }
        return loss;
    }

    private static double[] weightsAt(double[] point) {
        return IntStream.range(0, point.length).mapToDouble(term -> (term == 0 ? 1 : LEARNER_START) * Math.exp(deviation(term) * point[term])).toArray();
    }

    private static double deviation(int term) {
        return term == 0 ? FIELD_LOG_DEVIATION : LEARNER_LOG_DEVIATION;
    }
}
