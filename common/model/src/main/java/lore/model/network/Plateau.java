package lore.model.network;

/** Watches the validation loss: halves the learning rate when it levels off, and says when to stop. */
final class Plateau {
    private static final double LEAST_RELATIVE_GAIN = 1e-4;

    private final Schedule schedule;
    private double rate;
    private double lowest = Double.POSITIVE_INFINITY;
    private double lastGain = Double.POSITIVE_INFINITY;
    private int sinceLowest;
    private int sinceGain;

    Plateau(Schedule schedule) {
        this.schedule = schedule;
        this.rate = schedule.learningRate();
    }

    /** Returns whether this loss is the lowest yet. */
    boolean observe(double loss) {
        if (loss < lastGain * (1 - LEAST_RELATIVE_GAIN)) {
            lastGain = loss;
            sinceGain = 0;
        } else if (++sinceGain > schedule.ratePatience()) {
            rate /= 2;
            sinceGain = 0;
        }
        boolean best = loss < lowest;
        lowest = best ? loss : lowest;
        sinceLowest = best ? 0 : sinceLowest + 1;
        return best;
    }

    double rate() {
        return rate;
    }

    boolean exhausted() {
        return sinceLowest >= schedule.patience();
    }
}
