package lore.model.network;

/**
 * How the network is trained.
 *
 * @param patience epochs without a lower validation loss before training stops
 * @param ratePatience epochs without a gain, beyond which the learning rate halves
 * @param validationShare of the examples, held out to decide when to stop
 */
public record Schedule(
        int batchSize,
        int maxEpochs,
        int patience,
        double learningRate,
        int ratePatience,
        double dropout,
        double validationShare) {

    public static final Schedule PUBLISHED = new Schedule(256, 500, 50, 5e-4, 16, 0.1, 0.15);
    public static final Schedule SHORT = new Schedule(256, 60, 8, 5e-3, 2, 0.1, 0.15);
}
