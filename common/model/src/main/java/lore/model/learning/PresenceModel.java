package lore.model.learning;

import java.util.stream.Stream;
import lore.core.table.Table;

/** Of a model of absence and presence, the one chance of presence. */
public record PresenceModel(Model classifier) implements Model {

    @Override
    public double[][] predict(Table rows) {
        return Stream.of(classifier.predict(rows))
                .map(chances -> new double[] {chances[1]})
                .toArray(double[][]::new);
    }
}
