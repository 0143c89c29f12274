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

    /** Rows times parameters. Up to here, plain Java takes less time than loading PyTorch. */
    private static final double MOST_WORK_IN_JAVA = 2e9;

    /** Accuracies are 0 unless the response is classes. */
    public record Epoch(double trainLoss, double trainAccuracy, double validationLoss, double validationAccuracy) {}

    @Override
    public double[][] predict(Table rows) {
        return predict(rows, "auto", 1024);
    }

    public double[][] predict(Table rows, String device, int batchSize) {
        boolean small = (double) rows.size() * weights.length / Float.BYTES <= MOST_WORK_IN_JAVA;
        double[][] means = rows.size() == 0
                ? new double[0][]
                : small && device.equals("auto") ? plainScores(rows) : torchScores(rows, device, batchSize);
        for (int row = 0; row < means.length; row++) {
            means[row] = kind.toMeans(means[row]);
            means[row][0] *= unit;
        }
        return means;
    }

    private double[][] plainScores(Table rows) {
        return new PlainPass(new ForwardPass(architecture, scaling, outputs), parameters())
                .scores(scaling.encode(rows), rows.size());
    }

    private double[][] torchScores(Table rows, String device, int batchSize) {
        double[][] byRow = new double[rows.size()][];
        ForwardPass pass = new ForwardPass(architecture, scaling, outputs);
        float[] matrix = scaling.encode(rows);
        try (NDManager memory = Torch.open(device, 1)) {
            NDArray parameters = memory.create(parameters());
            for (int from = 0; from < byRow.length; from += batchSize) {
                int[] batch = IntStream.range(from, Math.min(byRow.length, from + batchSize))
                        .toArray();
                try (NDManager scope = memory.newSubManager()) {
                    float[] scores = pass.scores(scope, parameters, matrix, batch, same -> same)
                            .toFloatArray();
                    for (int i = 0; i < batch.length; i++) {
                        byRow[from + i] = ForwardPass.rowOf(scores, i, outputs);
                    }
                }
            }
        }
        return byRow;
    }

    private float[] parameters() {
        float[] values = new float[weights.length / Float.BYTES];
        ByteBuffer.wrap(weights).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
        return values;
    }

    static byte[] pack(float[] parameters) {
        byte[] bytes = new byte[Float.BYTES * parameters.length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(parameters);
        return bytes;
    }
}
