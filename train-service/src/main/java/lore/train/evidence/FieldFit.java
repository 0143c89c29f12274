package lore.train.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import lore.model.evidence.FieldBasis;
import lore.model.learning.Response;

/**
 * Fits fields from stiff to supple, and averages them by their cross-validated likelihood. That is how the model learns
 * how far to trust the maps.
 */
final class FieldFit {
    /** The prior standard deviations that are tried, of a lattice's coefficients on average, in log odds. */
    private static final double[] DEVIATIONS = {0.18, 0.36, 0.7, 1.3, 2.4};
    /**
     * A lattice's deviation grows by this power of its spacing. At 0, local patterns come as cheap as broad ones, which
     * suits only identifications: an old name says something only among many others.
     */
    private static final double SMOOTH = 0.3;

    private static final double ROUGH = 0;

    /** In log odds for each step: with few identifications, good maps should not be overruled. */
    private static final double PREFERENCE_FOR_STIFF = 0.25;
    /** Neighbouring sites are not independent, so the held-out likelihood counts for less. */
    private static final double LIKELIHOOD_POWER = 0.5;
    /** A prior that falls this far behind in log weight ends the search. */
    private static final double HOPELESS = 5;

    private static final double LEAST_WEIGHT = 0.02;

    private final FieldBasis basis;
    private final FieldBasis.Design design;
    private final List<ClassObservation> observations;
    private final int classes;
    private final int workers;

    /** One result fitted to all observations, and one for each fold that was fitted without that fold. */
    record Fields(FieldObjective.Field whole, List<FieldObjective.Field> byFold) {}

    private record PriorFit(double[] deviations, List<FieldObjective.Field> byFold, double logWeight) {}

 FieldFit(FieldBasis basis, FieldBasis.Design design, List<ClassObservation> observations, int workers) {
        this.basis = basis;
        this.design = design;
        this.observations = observations;
        this.classes = observations.get(0).logPrior().length;
        this.workers = workers;
    }

    /** With no maps there is nothing to keep to, and no reason to prefer a stiff field. */
    Fields fit(boolean mapped) {
        List<PriorFit> fits = new ArrayList<>(fromStiffToSupple(SMOOTH, mapped));
        if (observations.stream().allMatch(one -> one.label() >= 0)) {
            fits.addAll(fromStiffToSupple(ROUGH, mapped));
        }
        double[] all = Response.Kind.CLASSES.toMeans(fits.stream().mapToDouble(PriorFit::logWeight).toArray());
        int[] chosen = Rows.where(all.length, i -> all[i] >= LEAST_WEIGHT);
        List<PriorFit> kept = Arrays.stream(chosen).mapToObj(fits::get).toList();
        double[] weights = Vectors.normalised(Rows.select(all, chosen));
        return new Fields(
                mean(Parallel.map(kept.size(), workers, i -> fit(kept.get(i).deviations, -1)), weights),
                IntStream.range(0, CellFolds.COUNT).mapToObj(fold -> mean(kept.stream().map(fit -> fit.byFold.get(fold)).toList(), weights)).toList());
    }

    private List<PriorFit> fromStiffToSupple(double smoothness, boolean mapped) {
        List<PriorFit> fits = new ArrayList<>();
        double best = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < DEVIATIONS.length; step++) {
            double[] deviations = deviations(DEVIATIONS[step], smoothness);
            List<FieldObjective.Field> byFold = Parallel.map(CellFolds.COUNT, workers, fold -> fit(deviations, fold));
            double logWeight = -LIKELIHOOD_POWER * heldOutLoss(byFold) - (mapped ? step * PREFERENCE_FOR_STIFF : 0);
            fits.add(new PriorFit(deviations, byFold, logWeight));
            best = Math.max(best, logWeight);
            if (logWeight < best - HOPELESS) {
                break;
            }
        }
        return fits;
    }

    /** Each observation's scores by the field that did not see it. */
    double[] heldOutScores(List<FieldObjective.Field> byFold, int place) {
        return byFold.get(observations.get(place).fold()).scores(observations.get(place), design, place);
    }

    private FieldObjective.Field fit(double[] deviations, int leftOut) {
        int[] places = Rows.where(observations.size(), place -> observations.get(place).fold() != leftOut);
        return new FieldObjective(observations, design, places, deviations, classes).minimise();
    }

    /** By function of the basis. The environment as a whole has the deviation of one lattice. */
    private double[] deviations(double deviation, double smoothness) {
        double[] levels = IntStream.range(0, FieldBasis.LEVELS).mapToDouble(level -> Math.pow(FieldBasis.spacing(level), smoothness)).toArray();
        double mean = Math.sqrt(Vectors.dot(levels, levels) / levels.length);
        double environment = deviation / Math.sqrt(Math.max(1, basis.environment().width()));
        return IntStream.range(0, basis.size()).map(basis::level).mapToDouble(level -> level < 0 ? environment : deviation * levels[level] / mean).toArray();
    }

    private double heldOutLoss(List<FieldObjective.Field> byFold) {
        return IntStream.range(0, observations.size()).mapToDouble(place -> observations.get(place).lossAndGradient(heldOutScores(byFold, place))).sum();
    }

    private static FieldObjective.Field mean(List<FieldObjective.Field> fields, double[] weights) {
        FieldObjective.Field sum = new FieldObjective.Field(0, new double[fields.get(0).coefficients().length]);
        for (int i = 0; i < weights.length; i++) {
            sum = sum.plus(weights[i], fields.get(i));
        }
        return sum;
    }
}
