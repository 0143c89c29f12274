package lore.train.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.evaluation.Evaluation;
import lore.core.evaluation.Scores;
import lore.model.assigning.Opinions;
import lore.model.assigning.Pooling;

/** Scores the members, and the ensemble, on held-out sites. */
record Scoreboard(List<HeldOut> heldOut, List<String> members, int taxa) {
    private static final String ENSEMBLE = "ensemble";
    private static final int PARTS = 4;
    private static final int BINS = 10;

    /** The ensemble's probabilities by taxon for a site whose answer had no part in its weights. */
    record Pooled(HeldOut site, double[] probabilities) {}

    /** Weights are fitted to three quarters of the sites and tried on the rest, in turn. */
    List<Pooled> crossPooled(Function<List<HeldOut>, Pooling> fit, int workers) {
        IntUnaryOperator partOf = i -> (heldOut.get(i).kind() == HeldOut.Kind.CONFIRMED
                        ? i
                        : heldOut.get(i).cluster())
                % PARTS;
        List<Pooling> poolings = Parallel.map(
                PARTS,
                workers,
                part -> fit.apply(IntStream.range(0, heldOut.size())
                        .filter(i -> partOf.applyAsInt(i) != part)
                        .mapToObj(heldOut::get)
                        .toList()));
        return IntStream.range(0, heldOut.size())
                .filter(i -> heldOut.get(i).kind() != HeldOut.Kind.INTERIOR)
                .mapToObj(i -> {
                    Opinions opinions = heldOut.get(i).opinions();
                    return new Pooled(
                            heldOut.get(i),
                            opinions.byTaxon(poolings.get(partOf.applyAsInt(i)).combine(opinions), taxa));
                })
                .toList();
    }

    /** Each fitted model chooses among all taxa here, as held to one candidate it could not err. */
    List<Scores> interior() {
        return scores(site -> site.kind() == HeldOut.Kind.INTERIOR, (site, member) -> {
            double[] byTaxon =
                    member == 0 ? opinion(site, 0) : site.predictions().get(member - 1);
            return Arrays.stream(byTaxon)
                    .map(probability -> Double.isNaN(probability) ? 0 : probability)
                    .toArray();
        });
    }

    /** By member, each held to the candidates; none when no site qualifies. */
    List<Scores> members(Predicate<HeldOut> which) {
        return scores(which, this::opinion);
    }

    /** The same, and then the ensemble. */
    List<Scores> withEnsemble(Predicate<HeldOut> which, List<Pooled> pooled) {
        List<Pooled> chosen =
                pooled.stream().filter(result -> which.test(result.site)).toList();
        Scores ensemble = Scores.of(
                ENSEMBLE,
                chosen.stream().map(Pooled::probabilities).toArray(double[][]::new),
                chosen.stream().mapToInt(result -> result.site.truth()).toArray(),
                taxa);
        return chosen.isEmpty()
                ? List.of()
                : Stream.concat(members(which).stream(), Stream.of(ensemble)).toList();
    }

    static List<Evaluation.ReliabilityBin> reliability(List<Pooled> pooled) {
        return reliability(pooled.stream().map(Pooled::probabilities).toArray(double[][]::new), pooled.stream().mapToInt(result -> result.site.truth()).toArray());
    }

    /** From each site's probabilities by taxon, and its true taxon. */
    static List<Evaluation.ReliabilityBin> reliability(double[][] probabilities, int[] truth) {
        ToDoubleFunction<Integer> confidence = site -> probabilities[site][Scores.likeliest(probabilities[site])];
        return IntStream.range(0, truth.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        site -> Math.min(BINS - 1, (int) (confidence.applyAsDouble(site) * BINS)),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(bin -> new Evaluation.ReliabilityBin(
                        bin.stream().mapToDouble(confidence).sum() / bin.size(),
                        (double) bin.stream().filter(site -> Scores.likeliest(probabilities[site]) == truth[site]).count() / bin.size(),
                        bin.size()))
                .toList();
    }

    private double[] opinion(HeldOut site, int member) {
        return site.opinions().byTaxon(site.opinions().byMember()[member], taxa);
    }

    private List<Scores> scores(Predicate<HeldOut> which, BiFunction<HeldOut, Integer, double[]> probabilities) {
        List<HeldOut> sites = heldOut.stream().filter(which).toList();
        int[] truth = sites.stream().mapToInt(HeldOut::truth).toArray();
        return IntStream.range(0, sites.isEmpty() ? 0 : members.size())
                .mapToObj(member -> Scores.of(
                        members.get(member),
                        sites.stream()
                                .map(site -> probabilities.apply(site, member))
                                .toArray(double[][]::new),
                        truth,
                        taxa))
                .toList();
    }
}
