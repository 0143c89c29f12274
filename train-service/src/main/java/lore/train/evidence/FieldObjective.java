package lore.train.evidence;

import java.util.List;
import lore.core.table.Vectors;
import lore.model.evidence.FieldBasis;
import lore.model.learning.Lbfgs;

/**
 * The negative log posterior of a field. Each unknown has a standard normal prior: first how far the maps' weight is
 * from 1, and then the coefficients, each in units of its prior standard deviation.
 *
 * @param places which of the observations to fit; the design has a place for each observation
 * @param deviations by function of the basis
 */
record FieldObjective(List<ClassObservation> observations, FieldBasis.Design design, int[] places, double[] deviations, int classes) implements Lbfgs.Objective {
    private static final double MAP_WEIGHT_DEVIATION = 0.45;

    
 private static final int MOST_STEPS = 40;
 private static final double TOLERANCE = 2e-4;

 /** Coefficients are by function, then by class. */
    record Field(double mapWeight, double[] coefficients) {
        double[] scores(ClassObservation observation, FieldBasis.Design design, int place) {
            double[] scores = new double[observation.logPrior().length];
            for (int k = 0; k < scores.length; k++) {
                scores[k] = mapWeight * observation.logPrior()[k];
            }
            design.addField(place, coefficients, scores);
            return scores;
        }

        Field plus(double times, Field other) {
            return new Field(mapWeight + times * other.mapWeight, Vectors.plus(coefficients, times, other.coefficients));
        }
    }

    int unknowns() {
        return 1 + deviations.length * classes;
    }

    Field minimise() {
        return fieldAt(Lbfgs.minimise(this, new double[unknowns()], MOST_STEPS, TOLERANCE));
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        Field field = fieldAt(point);
        double[] byCoefficient = new double[field.coefficients.length];
        double byMapWeight = 0;
        double loss = Vectors.dot(point, point) / 2;
        for (int place : places) {
            ClassObservation observation = observations.get(place);
            double[] scores = field.scores(observation, design, place);
            loss += observation.lossAndGradient(scores);
            byMapWeight += Vectors.dot(scores, observation.logPrior());
            design.addGradient(place, scores, byCoefficient);
        }
        gradient[0] = point[0] + MAP_WEIGHT_DEVIATION * byMapWeight;
        for (int function = 0, i = 0; function < deviations.length; function++) {
            for (int k = 0; k < classes; k++, i++) {
                gradient[i + 1] = point[i + 1] + deviations[function] * byCoefficient[i];
            }
        }
        return loss;
    }

    private Field fieldAt(double[] point) {
        double[] coefficients = new double[point.length - 1];
        for (int function = 0, i = 0; function < deviations.length; function++) {
            for (int k = 0; k < classes; k++, i++) {
                coefficients[i] = deviations[function] * point[i + 1];
            }
        }
        return new Field(1 + MAP_WEIGHT_DEVIATION * point[0], coefficients);
    }
}
