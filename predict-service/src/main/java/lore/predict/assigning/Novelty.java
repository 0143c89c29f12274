package lore.predict.assigning;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import lore.core.records.FeatureColumns;
import lore.core.table.Table;
import lore.model.learning.Scaling;

/** Compares records with what a model saw in training. */
record Novelty(Scaling envelope, Table features) {
    /** Whether some raster's value at the record is beyond all those seen. */
    IntPredicate outsideEnvironment() {
        List<Scaling.Scaled> environment = envelope.variables().stream()
                .filter(scaled -> scaled.variable().stream() != FeatureColumns.Stream.DATE
                        && !scaled.variable().categorical())
                .filter(scaled -> !Set.of(FeatureColumns.LATITUDE, FeatureColumns.LONGITUDE)
                        .contains(scaled.variable().name()))
                .toList();
        float[][] values = environment.stream()
                .map(scaled -> features.floats(scaled.variable().name()))
                .toArray(float[][]::new);
        double[] least = environment.stream().mapToDouble(Scaling.Scaled::min).toArray();
        double[] most = environment.stream().mapToDouble(Scaling.Scaled::max).toArray();
        return row -> {
            for (int i = 0; i < values.length; i++) {
                if (values[i][row] < least[i] || values[i][row] > most[i]) {
                    return true;
                }
            }
            return false;
        };
    }

    /** The names, among some records, that the model has no embedding for. */
    List<String> unseenNames(int[] rows) {
        return envelope.variables().stream()
                .filter(scaled -> scaled.variable().categorical())
                .flatMap(scaled -> features.text(scaled.variable().name()).select(rows).counts().keySet().stream()
                        .filter(name -> !scaled.levels().contains(name)))
                .toList();
    }
}
