package lore.model.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lore.core.records.FeatureColumns;

/**
 * The sizes of LoreNet: an encoder for each stream of features, whose outputs are joined and decoded.
 *
 * @param hiddenDim the first width of the numeric and soil encoders, from which all other widths follow
 */
public record Architecture(
        int hiddenDim, int encoderDepth, int soilDepth, int landCoverDepth, int decoderDepth, int embedDim) {

    public static final Architecture PUBLISHED = new Architecture(512, 3, 4, 3, 3, 32);
    public static final Architecture COMPACT = new Architecture(64, 1, 1, 1, 1, 8);

    enum Activation {
        ELU,
        TANH,
        NONE
    }

    /** A linear map, then the activation; dropout follows each activation. An embedding has no bias. */
    record Layer(int inputs, int outputs, Activation activation, boolean embedding) {
        int weights() {
            return inputs * outputs;
        }

        int biases() {
            return embedding ? 0 : outputs;
        }
    }

    /** An encoder for each stream that has inputs, in the streams' order, and last the decoder. */
    List<List<Layer>> stacks(Map<FeatureColumns.Stream, Integer> inputs, int outputs) {
        int encoded = Math.max(32, hiddenDim / 4);
        List<List<Layer>> stacks = new ArrayList<>();
        new TreeMap<>(inputs).forEach((stream, width) -> stacks.add(encoder(stream, width, encoded)));
        stacks.add(stack(inputs.size() * encoded, 2 * hiddenDim, decoderDepth, 2 * outputs, Activation.ELU, outputs));
        return stacks;
    }

    public long parameterCount(Map<FeatureColumns.Stream, Integer> inputs, int outputs) {
        return stacks(inputs, outputs).stream()
                .flatMap(List::stream)
                .mapToLong(layer -> layer.weights() + layer.biases())
                .sum();
    }

    private List<Layer> encoder(FeatureColumns.Stream stream, int width, int encoded) {
        return switch (stream) {
            case NUMERIC -> stack(width, hiddenDim, encoderDepth, encoded, Activation.ELU, encoded);
            case SOIL -> stack(width, hiddenDim, soilDepth, encoded, Activation.ELU, encoded);
            case LAND_COVER -> stack(width, hiddenDim / 2, landCoverDepth, encoded, Activation.ELU, encoded);
            case DATE -> stack(width, hiddenDim / 4, encoderDepth, encoded, Activation.TANH, encoded);
            case NAME -> {
                List<Layer> layers = stack(embedDim, hiddenDim / 4, encoderDepth, encoded, Activation.TANH, encoded);
                layers.add(0, new Layer(width, embedDim, Activation.NONE, true));
                yield layers;
            }
        };
    }

    /** Widths halve from the first down to the floor; a bare linear map ends the stack. */
    private static List<Layer> stack(int inputs, int first, int depth, int floor, Activation activation, int outputs) {
        List<Layer> layers = new ArrayList<>();
        int previous = inputs;
        for (int i = 0; i < depth; i++) {
            int width = Math.max(floor, first >> i);
            layers.add(new Layer(previous, width, activation, false));
            previous = width;
        }
        layers.add(new Layer(previous, outputs, Activation.NONE, false));
        return layers;
    }
}
