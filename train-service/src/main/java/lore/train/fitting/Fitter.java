package lore.train.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lore.core.records.RecordColumns;
import lore.core.settings.RunSettings;
import lore.core.settings.Settings;
import lore.core.settings.TrainSettings;
import lore.core.space.DistanceWeights;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Vectors;
import lore.model.assigning.Member;
import lore.model.learning.Examples;
import lore.model.learning.Response;
import lore.model.learning.Variable;

/** Fits a lineup's models to some of the labelled sites. Thread safe. */
final class Fitter {
    private static final int MOST_THINNED_SITES = 3000;
    private static final int NEIGHBOURS_FOR_WEIGHTS = 5;

    /** A confirmed site counts as several range labels: the more, the fewer there are. */
    private static final double LEAST_CONFIRMED_WEIGHT = 3;

    private static final double MOST_CONFIRMED_WEIGHT = 20;

    private final LabelledSites sites;
    private final List<Variable> variables;
    private final int[] blocks;
    private final double[] spacing;
    private final double[] thinningOrder;
    private final long seed;

    /** {@code margins} are metres from each site to the nearest range of another taxon. */
    Fitter(LabelledSites sites, List<Variable> variables, int[] blocks, double[] margins, Settings settings) {
        this.sites = sites;
        this.variables = variables;
        this.blocks = blocks;
        this.seed = settings.get(RunSettings.SEED);
        this.spacing = settings.get(TrainSettings.DISTANCE_WEIGHTS)
                ? DistanceWeights.of(
                        sites.doubles(RecordColumns.LATITUDE),
                        sites.doubles(RecordColumns.LONGITUDE),
                        NEIGHBOURS_FOR_WEIGHTS)
                : Vectors.filled(sites.size(), 1);
        // A race of exponential clocks: the first to finish are a sample weighted by nearness to a border.
        SplittableRandom random = new SplittableRandom(seed);
        double near = Math.max(1, Quantiles.of(margins, 0.1));
        this.thinningOrder = IntStream.range(0, sites.size())
                .mapToDouble(site -> sites.confirmed()[site] ? 0 : random.nextExponential() * (margins[site] + near))
                .toArray();
    }

    /** Empty when fewer than two taxa have enough of the sites. */
    Optional<Member> fit(Lineup.Entry entry, int[] offered) {
        int[] taxa = sites.taxaWith(LabelledSites.LEAST_FOR_A_TAXON, offered);
 if (taxa.length < 2) {
            return Optional.empty();
        }
        int[] chosen = Arrays.stream(taxa)
                .flatMap(taxon -> thinned(
                        Arrays.stream(offered).filter(site -> sites.labels()[site] == taxon),
                        entry.diet() == Lineup.Diet.THINNED ? MOST_THINNED_SITES / taxa.length : offered.length))
                .sorted()
                .toArray();
        int[] classes = Arrays.stream(chosen)
                .map(site -> Arrays.binarySearch(taxa, sites.labels()[site]))
                .toArray();
        Examples examples = new Examples(
                sites.table(chosen, Variables.columns(variables)),
                variables,
                Response.classes(classes, taxa.length),
                weights(chosen, classes, taxa.length),
                Rows.select(blocks, chosen));
        return Optional.of(new Member(entry.name(), taxa, entry.learner().fit(examples, seed)));
    }

    private IntStream thinned(IntStream ofOneTaxon, int most) {
        return ofOneTaxon
                .boxed()
                .sorted(Comparator.comparingDouble(site -> thinningOrder[site]))
                .limit(Math.max(most, LabelledSites.LEAST_FOR_A_TAXON))
                .mapToInt(Integer::intValue);
    }

    /** Each class weighs the same in all. */
    private double[] weights(int[] chosen, int[] classes, int classCount) {
        long confirmed =
                Arrays.stream(chosen).filter(site -> sites.confirmed()[site]).count();
        double heavy = Math.max(
                LEAST_CONFIRMED_WEIGHT,
                Math.min(MOST_CONFIRMED_WEIGHT, chosen.length / (2.0 * Math.max(1, confirmed))));
        double[] weights = Arrays.stream(chosen)
                .mapToDouble(site -> Math.max(1e-6, spacing[site]) * (sites.confirmed()[site] ? heavy : 1))
                .toArray();
        double[] totals = new double[classCount];
        for (int i = 0; i < weights.length; i++) {
            totals[classes[i]] += weights[i];
        }
        Arrays.setAll(weights, i -> weights[i] * weights.length / (classCount * totals[classes[i]]));
        return weights;
    }
}
