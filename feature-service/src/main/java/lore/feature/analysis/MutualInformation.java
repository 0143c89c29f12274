package lore.feature.analysis;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;

/**
 * How much a feature tells about the taxon, in nats, by the nearest-neighbour estimator of Ross (2014). Thread safe.
 * Equal values must come in random order.
 */
final class MutualInformation {

    private static final int NEIGHBOURS = 3;

    /** The mean gap put between equal values, in units of the feature's whole range. */
    private static final double JITTER = 1e-13;

    private final double[] digamma;

    /** Rising by exponential steps, as sorted noise does, so that adding it leaves the values sorted. */
    private final double[] noise;

    MutualInformation(int records, long seed) {
        digamma = new double[records + 2];
        noise = new double[records + 2];
        digamma[1] = -Gamma.GAMMA;
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 1; i <= records; i++) {
            digamma[i + 1] = digamma[i] + 1.0 / i;
            noise[i] = noise[i - 1] + JITTER * (0.01 + random.nextExponential());
        }
    }

    double of(SortedFeature feature) {
        int[] counts = feature.countOfTaxon();
        double least = feature.values()[0];
        double range = feature.values()[feature.size() - 1] - least;
        double[] all = new double[feature.size()];
        double[][] byTaxon = new double[counts.length][];
        Arrays.setAll(byTaxon, taxon -> new double[counts[taxon] > 1 ? counts[taxon] : 0]);
        int[] filled = new int[counts.length];
        int size = 0;
        for (int i = 0; i < feature.size(); i++) {
            int taxon = feature.taxa()[i];
            if (counts[taxon] > 1) {
                all[size] = (feature.values()[i] - least) / range + noise[size];
                byTaxon[taxon][filled[taxon]++] = all[size++];
            }
        }
        double sum = 0;
        for (double[] own : byTaxon) {
            sum += own.length == 0 ? 0 : terms(own, all, size);
        }
        return size == 0 ? 0 : Math.max(0, digamma[size] + sum / size);
    }

    /** Both ends of a record's neighbourhood only ever move right, so one sweep counts the records in each. */
    private double terms(double[] own, double[] all, int size) {
        int k = Math.min(NEIGHBOURS, own.length - 1);
        double sum = own.length * (digamma[k] - digamma[own.length]);
        int first = 0;
        int from = 0;
        int to = 0;
        for (double value : own) {
            while (first + k + 1 < own.length && own[first + k + 1] - value < value - own[first]) {
                first++;
            }
            double radius = Math.max(value - own[first], own[first + k] - value);
            while (value - all[from] >= radius) {
                from++;
            }
            while (to < size && all[to] - value < radius) {
                to++;
            }
            sum -= digamma[to - from];
        }
        return sum;
    }
}
