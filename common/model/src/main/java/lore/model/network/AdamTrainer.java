package lore.model.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import lore.core.evaluation.Scores;
import lore.core.table.Rows;
import lore.model.learning.Examples;
import lore.model.learning.Response;

/**
 * A network in training, with its optimiser. It calls PyTorch's autograd directly, because DJL's gradient collector
 * allows one network at a time in a process. Not thread safe.
 */
final class AdamTrainer {
    private static final float BETA1 = 0.9f;
    private static final float BETA2 = 0.999f;
    private static final float EPSILON = 1e-8f;

    /** A weighted mean loss, and the share of rows put in their own class. */
    record Result(double loss, double accuracy) {}

    private final NDManager memory;
    private final ForwardPass pass;
    private final float[] matrix;
    private final Examples examples;
    private final Schedule schedule;
    private final SplittableRandom random;
    private final NDArray parameters;
    private final NDArray firstMoments;
    private final NDArray secondMoments;
    private final NDArray masks;
    private int steps;

    AdamTrainer(
            NDManager memory,
            ForwardPass pass,
            float[] matrix,
            Examples examples,
            Schedule schedule,
            SplittableRandom random) {
        this.memory = memory;
        this.pass = pass;
        this.matrix = matrix;
        this.examples = examples;
        this.schedule = schedule;
        this.random = random;
        parameters = memory.create(pass.initialParameters(random));
        firstMoments = parameters.zerosLike();
        secondMoments = parameters.zerosLike();
        masks = memory.create(drawMasks());
        parameters.setRequiresGradient(true);
    }

    float[] parameters() {
        return parameters.toFloatArray();
    }

    /** One pass over the rows, in shuffled batches. */
    Result train(int[] rows, double rate) {
        return inBatches(Rows.shuffled(rows, random), OptionalDouble.of(rate));
    }

    Result validate(int[] rows) {
        return inBatches(rows, OptionalDouble.empty());
    }

    private Result inBatches(int[] rows, OptionalDouble rate) {
        double loss = 0;
        double accuracy = 0;
        for (int from = 0; from < rows.length; from += schedule.batchSize()) {
            int[] batch = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + schedule.batchSize()));
            JniUtils.setGradMode(rate.isPresent());
            try (NDManager scope = memory.newSubManager()) {
                NDArray scores =
                        pass.scores(scope, parameters, matrix, batch, rate.isPresent() ? this::dropout : same -> same);
                float[] gradient = scores.toFloatArray();
                Result result = toGradient(gradient, batch);
                rate.ifPresent(learningRate -> step(scores, scope.create(gradient, scores.getShape()), learningRate));
                loss += result.loss * batch.length / rows.length;
                accuracy += result.accuracy * batch.length / rows.length;
            } finally {
                JniUtils.setGradMode(false);
            }
        }
        return new Result(loss, accuracy);
    }

    /** Replaces a batch's scores by the gradient of its loss. */
    private Result toGradient(float[] scores, int[] batch) {
        Response response = examples.response();
        double total =
                Arrays.stream(batch).mapToDouble(row -> examples.weights()[row]).sum() + Double.MIN_NORMAL;
        double loss = 0;
        double right = 0;
        for (int i = 0; i < batch.length; i++) {
            double weight = examples.weights()[batch[i]] / total;
            double[] means = response.kind().toMeans(ForwardPass.rowOf(scores, i, response.outputs()));
            loss += weight * response.loss(batch[i], means);
            right += means.length > 1 ? response.observed(batch[i], Scores.likeliest(means)) : 0;
            for (int k = 0; k < means.length; k++) {
                scores[i * means.length + k] = (float) (weight * (means[k] - response.observed(batch[i], k)));
            }
        }
        return new Result(loss, right / batch.length);
    }

    private void step(NDArray scores, NDArray scoreGradient, double rate) {
        JniUtils.backward((PtNDArray) scores, (PtNDArray) scoreGradient, false, false);
        JniUtils.setGradMode(false);
        steps++;
        double corrected = rate * Math.sqrt(1 - Math.pow(BETA2, steps)) / (1 - Math.pow(BETA1, steps));
        JniUtils.adamUpdate(
                (PtNDArray) parameters,
                (PtNDArray) parameters.getGradient(),
                (PtNDArray) firstMoments,
                (PtNDArray) secondMoments,
                (float) rate,
                (float) corrected,
                0,
                1,
                -1,
                BETA1,
                BETA2,
                EPSILON,
                false);
        JniUtils.zeroGrad((PtNDArray) parameters);
    }

    /** A random window on masks drawn once: quicker than drawing anew, and from our seed and not PyTorch's shared one. */
    private NDArray dropout(NDArray values) {
        if (schedule.dropout() == 0) {
            return values;
        }
        long start = random.nextLong(masks.size() - values.size());
        try (NDArray window = JniUtils.slice((PtNDArray) masks, 0, start, start + values.size(), 1);
                NDArray mask = window.reshape(values.getShape())) {
            return values.mul(mask);
        }
    }

    private float[] drawMasks() {
        float[] drawn = new float
                [Math.multiplyExact(Math.min(schedule.batchSize(), examples.size()), pass.widestLayer()) + (1 << 18)];
        for (int i = 0; i < drawn.length; i++) {
            drawn[i] = random.nextDouble() < schedule.dropout() ? 0 : (float) (1 / (1 - schedule.dropout()));
        }
        return drawn;
    }
}
