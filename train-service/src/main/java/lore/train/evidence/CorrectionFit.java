package lore.train.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import lore.core.records.FeatureColumns;
import lore.core.space.AzimuthalPlane;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.assigning.Member;
import lore.model.evidence.Correction;
import lore.model.evidence.FieldBasis;
import lore.model.evidence.TaxonClasses;
import lore.model.learning.Model;
import lore.model.learning.Response;
import lore.model.learning.Variable;

/** Fits one correction: its field, its learners and their weights. */
record CorrectionFit(Table records, AzimuthalPlane plane, IdentifiedLearners learners, boolean mapped) {

    /** Fitted to all observations, and for each fold without that fold. */
    record Corrections(Correction whole, List<Correction> byFold) {}

    Corrections fit(TaxonClasses classes, List<ClassObservation> observations) {
        Table places = records.select(observations.stream().mapToInt(ClassObservation::row).toArray());
        FieldBasis basis = FieldBasis.around(plane, places, environment());
        FieldFit fieldFit = new FieldFit(basis, basis.at(places), observations, learners.workers());
        FieldFit.Fields fields = fieldFit.fit(mapped);
        List<List<Member>> members = learners.fit(places, observations);

        List<List<double[]>> terms = IntStream.range(0, observations.size())
                .<List<double[]>>mapToObj(i -> new ArrayList<>(List.of(fieldFit.heldOutScores(fields.byFold(), i))))
                .toList();
        for (int fold = 0; fold < CellFolds.COUNT; fold++) {
            int number = fold;
            int[] heldOut = Rows.where(observations.size(), i -> observations.get(i).fold() == number);
            for (Member member : heldOut.length == 0 ? List.<Member>of() : members.get(fold)) {
                double[][] predictions = member.predict(places.select(heldOut), classes.count(), Model::predict);
                for (int i = 0; i < heldOut.length; i++) {
                    List<double[]> own = terms.get(heldOut[i]);
                    own.add(Correction.logOpinion(predictions[i], Response.Kind.CLASSES.toMeans(own.get(0).clone())));
                }
            }
        }
        double[] weights = new WeightObjective(observations, terms).minimise();

        BiFunction<FieldObjective.Field, List<Member>, Correction> stacked = (field, fitted) -> new Correction(
                classes,
                weights[0] * field.mapWeight(),
                basis,
                Vectors.toFloats(Arrays.stream(field.coefficients()).map(value -> weights[0] * value).toArray()),
                fitted,
                Arrays.copyOfRange(weights, 1, weights.length));
        return new Corrections(
                stacked.apply(fields.whole(), members.get(CellFolds.COUNT)),
                IntStream.range(0, CellFolds.COUNT).mapToObj(fold -> stacked.apply(fields.byFold().get(fold), members.get(fold))).toList());
    }

    /** Soil's many thin classes would drown the other features, and are left to the trees and the network. */
    private List<Variable> environment() {
        return learners.variables().stream()
                .filter(variable -> variable.stream() == FeatureColumns.Stream.NUMERIC || variable.stream() == FeatureColumns.Stream.LAND_COVER)
                .filter(variable -> !variable.name().equals(FeatureColumns.LATITUDE) && !variable.name().equals(FeatureColumns.LONGITUDE))
                .toList();
    }
}
