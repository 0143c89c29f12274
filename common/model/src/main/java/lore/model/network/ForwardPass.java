package lore.model.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.core.Linear;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.records.FeatureColumns;
import lore.model.learning.Scaling;
import lore.model.network.Architecture.Layer;

/**
 * LoreNet's arithmetic. All parameters are one flat tensor, so that an optimiser step is one call and not one for
 * each layer. Not thread safe.
 */
final class ForwardPass {
    private final List<List<Layer>> stacks;
    private final int[] streamWidths;
    private final int width;
    private final long[] parameterStarts;
    private final int parameterCount;
    private ByteBuffer batch = ByteBuffer.allocateDirect(0);

    /** The scaling's variables must be sorted by stream. */
    ForwardPass(Architecture architecture, Scaling scaling, int outputs) {
        Map<FeatureColumns.Stream, Integer> inputs = new EnumMap<>(FeatureColumns.Stream.class);
        scaling.variables().forEach(scaled -> inputs.merge(scaled.variable().stream(), scaled.width(), Integer::sum));
        if (inputs.isEmpty()) {
            throw new BadInputException("No feature varies among the training records, so a network has nothing to"
                    + " learn from. Exclude fewer features, or use --model range-rule.");
        }
        stacks = architecture.stacks(inputs, outputs);
        streamWidths = inputs.values().stream().mapToInt(Integer::intValue).toArray();
        width = scaling.width();
        int[] sizes = layers().flatMapToInt(layer -> IntStream.of(layer.weights(), layer.biases()))
                .filter(size -> size > 0)
                .toArray();
        parameterStarts = starts(sizes);
        parameterCount = Arrays.stream(sizes).reduce(0, Math::addExact);
    }

    private Stream<Layer> layers() {
        return stacks.stream().flatMap(List::stream);
    }

    /** As {@link Architecture#stacks}. */
    List<List<Layer>> stacks() {
        return stacks;
    }

    int widestLayer() {
        return layers().mapToInt(Layer::outputs).max().orElseThrow();
    }

    /** As PyTorch would: uniform within one over the root of the inputs, and standard normal for an embedding. */
    float[] initialParameters(SplittableRandom random) {
        FloatBuffer parameters = FloatBuffer.allocate(parameterCount);
        layers().forEach(layer -> {
            double bound = 1 / Math.sqrt(layer.inputs());
            for (int i = 0; i < layer.weights() + layer.biases(); i++) {
                parameters.put((float) (layer.embedding() ? random.nextGaussian() : random.nextDouble(-bound, bound)));
            }
        });
        return parameters.array();
    }

    /** The scores of some rows of a scaled matrix. Every tensor made on the way belongs to the scope. */
    NDArray scores(NDManager scope, NDArray parameters, float[] matrix, int[] rows, UnaryOperator<NDArray> dropout) {
        parameters.tempAttach(scope);
        Iterator<NDArray> pieces = parameters.split(parameterStarts).iterator();
        NDList streams = gather(scope, matrix, rows).split(starts(streamWidths), 1);
        NDList encoded = new NDList();
        for (int i = 0; i < streams.size(); i++) {
            encoded.add(through(stacks.get(i), streams.get(i), pieces, dropout));
        }
        return through(stacks.get(streams.size()), NDArrays.concat(encoded, 1), pieces, dropout);
    }

    private static NDArray through(
            List<Layer> stack, NDArray input, Iterator<NDArray> pieces, UnaryOperator<NDArray> dropout) {
        NDArray values = input;
        for (Layer layer : stack) {
            NDArray weights = pieces.next().reshape(layer.outputs(), layer.inputs());
            values = Linear.linear(values, weights, layer.embedding() ? null : pieces.next())
                    .head();
            values = switch (layer.activation()) {
                case ELU -> dropout.apply(ai.djl.nn.Activation.elu(values, 1));
                case TANH -> dropout.apply(values.tanh());
                case NONE -> values;
            };
        }
        return values;
    }

    /** Through one reused buffer, since direct memory is only freed when the collector happens to run. */
    private NDArray gather(NDManager scope, float[] matrix, int[] rows) {
        int bytes = Math.multiplyExact(Float.BYTES * width, rows.length);
        if (batch.capacity() < bytes) {
            batch = ByteBuffer.allocateDirect(bytes);
        }
        ByteBuffer view = batch.slice(0, bytes).order(ByteOrder.nativeOrder());
        FloatBuffer floats = view.asFloatBuffer();
        for (int row : rows) {
            floats.put(matrix, row * width, width);
        }
        return scope.create(view, new Shape(rows.length, width), DataType.FLOAT32);
    }

    /** Where each of some consecutive runs starts, but for the first. */
    private static long[] starts(int[] sizes) {
        long[] starts = new long[sizes.length];
        for (int i = 1; i < sizes.length; i++) {
            starts[i] = starts[i - 1] + sizes[i - 1];
        }
        return Arrays.copyOfRange(starts, 1, starts.length);
    }

    /** One row of a batch's scores. */
    static double[] rowOf(float[] scores, int row, int outputs) {
        double[] values = new double[outputs];
        Arrays.setAll(values, k -> scores[row * outputs + k]);
        return values;
    }
}
