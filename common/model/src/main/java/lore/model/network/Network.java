package lore.model.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.table.Table;
import lore.model.learning.Model;
import lore.model.learning.Response;
import lore.model.learning.Scaling;

/**
 * A trained LoreNet.
 *
 * @param weights little-endian float32: each layer's matrix, output by input, then its biases
 * @param unit what an abundance was divided by for training; otherwise 1
 */
public record Network(
        Architecture architecture,
        Scaling scaling,
        Response.Kind kind,
        int outputs,
        double unit,
        byte[] weights,
        List<Epoch> log)
        implements Model {

    /** Accuracies are 0 unless the response is classes. */
    public record Epoch(double trainLoss, double trainAccuracy, double validationLoss, double validationAccuracy) {}

    @Override
    public double[][] predict(Table rows) {
        return predict(rows, "auto", 1024);
    }

    public double[][] predict(Table rows, String device, int batchSize) {
        double[][] means = new double[rows.size()][];
        if (means.length == 0) {
            return means;
        }
        ForwardPass pass = new ForwardPass(architecture, scaling, outputs);
        float[] matrix = scaling.encode(rows);
        float[] values = new float[weights.length / Float.BYTES];
        ByteBuffer.wrap(weights).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
        try (NDManager memory = Torch.open(device, 1)) {
            NDArray parameters = memory.create(values);
            for (int from = 0; from < means.length; from += batchSize) {
                int[] batch = IntStream.range(from, Math.min(means.length, from + batchSize))
                        .toArray();
                try (NDManager scope = memory.newSubManager()) {
                    float[] scores = pass.scores(scope, parameters, matrix, batch, same -> same)
                            .toFloatArray();
                    for (int i = 0; i < batch.length; i++) {
                        means[from + i] = kind.toMeans(ForwardPass.rowOf(scores, i, outputs));
                        means[from + i][0] *= unit;
                    }
                }
            }
        }
        return means;
    }

    static byte[] pack(float[] parameters) {
        byte[] bytes = new byte[Float.BYTES * parameters.length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(parameters);
        return bytes;
    }
}
