package lore.predict.assigning;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
        return row -> IntStream.range(0, values.length)
                .anyMatch(i -> values[i][row] < environment.get(i).min()
                        || values[i][row] > environment.get(i).max());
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
