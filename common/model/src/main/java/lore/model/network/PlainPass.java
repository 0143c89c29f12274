package lore.model.network;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import lore.model.network.Architecture.Activation;
import lore.model.network.Architecture.Layer;

/** {@link ForwardPass} in plain Java, for scoring that would be over before PyTorch had loaded. */
final class PlainPass {
    /** A layer's values for this many rows stay in the processor's cache. */
    private static final int ROWS_AT_ONCE = 256;

    private final ForwardPass layout;
    private final float[] parameters;

    PlainPass(ForwardPass layout, float[] parameters) {
        this.layout = layout;
        this.parameters = parameters;
    }

    /** The scores of each row of a scaled matrix. */
    double[][] scores(float[] matrix, int rows) {
        double[][] scores = new double[rows][];
        int width = matrix.length / rows;
        for (int from = 0; from < rows; from += ROWS_AT_ONCE) {
            int count = Math.min(ROWS_AT_ONCE, rows - from);
            float[][] inputs = new float[width][count];
            for (int column = 0; column < width; column++) {
                gather(matrix, from * width + column, width, inputs[column]);
            }
            float[][] outputs = forward(inputs);
            for (int row = 0; row < count; row++) {
                scores[from + row] = new double[outputs.length];
                for (int output = 0; output < outputs.length; output++) {
                    scores[from + row][output] = outputs[output][row];
                }
            }
        }
        return scores;
    }

    private static void gather(float[] matrix, int start, int step, float[] column) {
        for (int row = 0; row < column.length; row++) {
            column[row] = matrix[start + row * step];
        }
    }

    /** Values are by unit and then by row, so that the inner loops run along rows and are vectorised. */
    private float[][] forward(float[][] inputs) {
        FloatBuffer unread = FloatBuffer.wrap(parameters);
        List<List<Layer>> stacks = layout.stacks();
        List<float[]> encoded = new ArrayList<>();
        int column = 0;
        for (List<Layer> encoder : stacks.subList(0, stacks.size() - 1)) {
            int end = column + encoder.get(0).inputs();
            Collections.addAll(encoded, through(encoder, Arrays.copyOfRange(inputs, column, end), unread));
            column = end;
        }
        return through(stacks.get(stacks.size() - 1), encoded.toArray(float[][]::new), unread);
    }

    private float[][] through(List<Layer> stack, float[][] inputs, FloatBuffer unread) {
        float[][] values = inputs;
        for (Layer layer : stack) {
            int weights = unread.position();
            unread.position(weights + layer.weights() + layer.biases());
            float[][] next = new float[layer.outputs()][inputs[0].length];
            for (int unit = 0; unit < next.length; unit++) {
                Arrays.fill(next[unit], layer.embedding() ? 0 : parameters[weights + layer.weights() + unit]);
                addWeighted(values, weights + unit * layer.inputs(), next[unit]);
                activate(layer.activation(), next[unit]);
            }
            values = next;
        }
        return values;
    }

    private void addWeighted(float[][] inputs, int weights, float[] sums) {
        for (int input = 0; input < inputs.length; input++) {
            addTimes(inputs[input], parameters[weights + input], sums);
        }
    }

    private static void addTimes(float[] values, float weight, float[] sums) {
        for (int row = 0; row < sums.length; row++) {
            sums[row] += weight * values[row];
        }
    }

    private static void activate(Activation activation, float[] values) {
        for (int row = 0; row < values.length && activation != Activation.NONE; row++) {
            if (activation == Activation.TANH) {
                values[row] = (float) (1 - 2 / (Math.exp(2.0 * values[row]) + 1)); // Math.tanh is far slower
            } else if (values[row] < 0) {
                values[row] = (float) (Math.exp(values[row]) - 1);
            }
        }
    }
}
