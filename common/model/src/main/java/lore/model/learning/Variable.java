package lore.model.learning;

import lore.core.records.FeatureColumns.Stream;

/**
 * Something that a model predicts from.
 *
 * @param stream the encoder that the network gives it to
 */
public record Variable(String name, Stream stream, boolean categorical) {
    public static Variable numeric(String name) {
        return new Variable(name, Stream.NUMERIC, false);
    }
}
