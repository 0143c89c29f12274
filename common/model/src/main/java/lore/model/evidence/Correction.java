package lore.model.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import lore.core.Parallel;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.assigning.Member;
import lore.model.assigning.Opinions;
import lore.model.learning.Model;
import lore.model.learning.Response;

/**
 * What identifications have shown about some classes of taxa, beyond the maps. A class's score is the weighted log of its
 * prior, plus a smooth field, plus the weighted logs of the learners' probabilities.
 *
 * @param coefficients by function of the basis, then by class
 * @param learners fitted to the identified sites, with classes in place of taxa
 */
public record Correction(TaxonClasses classes, double mapWeight, FieldBasis basis, float[] coefficients, List<Member> learners, double[] learnerWeights) {

    /** From each place's probabilities by taxon. */
    List<double[]> apply(Table places, List<double[]> priors, BiFunction<Model, Table, double[][]> predictor, int workers) {
        int count = classes.count();
        List<double[][]> predictions = Parallel.map(learners.size(), workers, i -> learners.get(i).predict(places, count, predictor));
        FieldBasis.Design design = basis.at(places);
        double[] field = Vectors.toDoubles(coefficients);
        List<double[]> corrected = new ArrayList<>(priors.size());
        for (int place = 0; place < priors.size(); place++) {
            double[] scores = Vectors.plus(new double[count], mapWeight, classes.logShares(priors.get(place), count));
            design.addField(place, field, scores);
            double[] smooth = Response.Kind.CLASSES.toMeans(scores.clone());
            for (int learner = 0; learner < learnerWeights.length; learner++) {
                scores = Vectors.plus(scores, learnerWeights[learner], logOpinion(predictions.get(learner)[place], smooth));
            }
            corrected.add(classes.redistributed(priors.get(place), Response.Kind.CLASSES.toMeans(scores)));
        }
        return corrected;
    }

    /** A class that a learner had too few sites of keeps the share that the field gives it. */
    public static double[] logOpinion(double[] prediction, double[] byField) {
        double[] opinion = Opinions.among(Rows.all(prediction.length), prediction, byField);
        for (int k = 0; k < opinion.length; k++) {
            opinion[k] = Math.log(opinion[k] + Double.MIN_NORMAL);
        }
        return opinion;
    }
}
