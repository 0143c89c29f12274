package lore.model.assigning;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.learning.Model;
import lore.model.network.Network;
import lore.model.trees.Trees;

/**
 * A fitted model in an ensemble. Only the kinds listed here can be read from a checkpoint, so opening one runs no code.
 *
 * @param taxa the taxon that each of its classes stands for, ascending; it has no opinion on the others
 */
public record Member(
        String name,
        int[] taxa,

        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
        @JsonSubTypes({
            @JsonSubTypes.Type(value = Network.class, name = "network"),
            @JsonSubTypes.Type(value = Trees.class, name = "trees"),
            @JsonSubTypes.Type(value = TrendSurface.class, name = "regression"),
            @JsonSubTypes.Type(value = Neighbours.class, name = "neighbours")
        })
        Model model) {

    /** For each row, each taxon's probability; NaN for a taxon that it was not fitted to. */
    public double[][] predict(Table rows, int taxonCount, BiFunction<Model, Table, double[][]> predictor) {
        return Stream.of(predictor.apply(model, rows))
                .map(byClass -> {
                    double[] byTaxon = Vectors.filled(taxonCount, Double.NaN);
                    for (int k = 0; k < taxa.length; k++) {
                        byTaxon[taxa[k]] = byClass[k];
                    }
                    return byTaxon;
                })
                .toArray(double[][]::new);
    }
}
