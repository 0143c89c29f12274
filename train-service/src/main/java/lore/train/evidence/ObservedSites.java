package lore.train.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lore.core.evaluation.Scores;
import lore.core.records.EvidenceColumns;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.space.PointTree;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.model.evidence.NameLikelihood;
import lore.model.evidence.TaxonClasses;

/**
 * The observations of a run, each with its prior from the maps.
 *
 * @param priors for each observation, by taxon
 */
record ObservedSites(
        Table records, List<String> taxa, List<Observation> observations, List<double[]> priors, CellFolds folds) {
    /** The maps are sure of a new taxon where the new ones have this much of the prior. */
    private static final double SURE = 0.97;
    /** Ground is shared where the taxa that kept an old name have less than this. */
    private static final double SHARED = 0.7;
    /** A class with less than this share of the identifications that the maps expect has been passed over. */
    private static final double PASSED_OVER = 0.1;

    /** Classes are common when the maps expect them to have this share of the identifications. */
    private static final double COMMON = 0.25;

    /** An identification says little beyond this share of the spread. */
    private static final double FAR = 0.25;

    private static final int NEIGHBOURS_SEARCHED = 16;
    /** Names within this share of the spread may be from one collecting trip. */
    private static final double SAME_TRIP = 0.01;

    /** Which taxa kept an old name. */
    boolean[] keepers() {
        Set<String> oldNames = records.text(RecordColumns.SOURCE_NAME).counts().keySet();
        boolean[] keepers = new boolean[taxa.size()];
        IntStream.range(0, keepers.length).forEach(taxon -> keepers[taxon] = oldNames.contains(taxa.get(taxon)));
        return keepers;
    }

    /** The names, each marked by whether its taxon is almost surely a new one: by the maps, or with no map by the nearest other name. */
    List<AdoptionFit.Name> names() {
        int[] named =
                Rows.where(observations.size(), i -> observations.get(i).kind().isName());
        IntPredicate besideNewName = besideNewName(named);
        int[] keepers = Rows.where(taxa.size(), taxon -> keepers()[taxon]);
        boolean mapped =
                Arrays.stream(keepers).mapToObj(taxa::get).allMatch(RangeColumns.mappedTaxa(records)::contains);
        TextColumn datasets = records.text(EvidenceColumns.DATASET);
        float[] years = records.floats(EvidenceColumns.YEAR);
        return Arrays.stream(named)
                .mapToObj(i -> {
                    Observation one = observations.get(i);
                    double kept = mapped
                            ? Arrays.stream(Rows.select(priors.get(i), keepers)).sum()
                            : 1;
                    AdoptionFit.Ground ground = kept < 1 - SURE || (!mapped && besideNewName.test(one.row()))
                            ? AdoptionFit.Ground.NEW_TAXON
                            : kept < SHARED ? AdoptionFit.Ground.SHARED : AdoptionFit.Ground.OTHER;
                    return new AdoptionFit.Name(
                            datasets.text(one.row()),
                            years[one.row()],
                            one.kind() == Observation.Kind.NEW_NAME,
                            ground,
                            one.weight());
                })
                .toList();
    }

    private IntPredicate besideNewName(int[] named) {
        double[][] positions = Places.positions(records);
        Function<Observation.Kind, IntToDoubleFunction> nearest = kind -> {
            int[] rows = Arrays.stream(named)
                    .mapToObj(observations::get)
                    .filter(one -> one.kind() == kind)
                    .mapToInt(Observation::row)
                    .toArray();
            PointTree tree = new PointTree(Rows.select(positions[0], rows), Rows.select(positions[1], rows));
            return row -> Arrays.stream(tree.nearest(positions[0][row], positions[1][row], NEIGHBOURS_SEARCHED))
                    .filter(km -> km > SAME_TRIP * folds.plane().spreadKm())
                    .findFirst()
                    .orElse(Double.NaN);
        };
        IntToDoubleFunction toNew = nearest.apply(Observation.Kind.NEW_NAME);
        IntToDoubleFunction toOld = nearest.apply(Observation.Kind.OLD_NAME);
        return row -> toNew.applyAsDouble(row) <= toOld.applyAsDouble(row);
    }

    /** Those that bear on some classes. With {@code oldNames}, so does an old name from a dataset that uses the new ones. */
    List<ClassObservation> among(TaxonClasses classes, NameLikelihood names, boolean oldNames) {
        IntFunction<double[]> ofName = names.of(records, taxa);
        IntToDoubleFunction adopted = names.adoption().of(records);
        IntUnaryOperator foldOf = folds.of(records);
        List<ClassObservation> seen = new ArrayList<>();
        for (int i = 0; i < observations.size(); i++) {
            Observation one = observations.get(i);
            if (one.taxon() >= 0 && classes.ofTaxon()[one.taxon()] >= 0) {
                seen.add(seenAs(
                        classes,
                        i,
                        NameLikelihood.ofIdentification(one.taxon(), taxa.size()),
                        classes.ofTaxon()[one.taxon()],
                        foldOf));
            } else if (one.taxon() < 0 && oldNames && adopted.applyAsDouble(one.row()) > 0) {
                seen.add(seenAs(classes, i, ofName.apply(one.row()), -1, foldOf));
            }
        }
        seen.addAll(fromMaps(classes, seen, foldOf));
        return seen;
    }

    private ClassObservation seenAs(TaxonClasses classes, int i, double[] byTaxon, int label, IntUnaryOperator foldOf) {
        double[] prior = priors.get(i);
        int count = classes.count();
        double[] sums = classes.sums(prior, count);
        double[] likelihood = classes.sums(
                IntStream.range(0, prior.length)
                        .mapToDouble(taxon -> prior[taxon] * byTaxon[taxon])
                        .toArray(),
                count);
        Arrays.setAll(likelihood, k -> likelihood[k] / sums[k]);
        int row = observations.get(i).row();
        return new ClassObservation(
                row,
                classes.logShares(prior, count),
                likelihood,
                label,
                observations.get(i).weight(),
                foldOf.applyAsInt(row));
    }

    /**
     * A paper's vouchers may all be of its new species. Taken as a sample they would wipe out the rest. So if a class
     * was passed over, sites away from the identified ones are labelled by the maps, until that class has its due.
     */
    private List<ClassObservation> fromMaps(
            TaxonClasses classes, List<ClassObservation> seen, IntUnaryOperator foldOf) {
        int count = classes.count();
        double[] found = new double[count];
        for (ClassObservation one : seen) {
            int favoured = Scores.likeliest(one.likelihood());
            double strength = 1 - Arrays.stream(one.likelihood()).min().orElseThrow() / one.likelihood()[favoured];
            found[favoured] += one.weight() * (one.label() >= 0 ? 1 : strength * Math.exp(one.logPrior()[favoured]));
        }
        double[] shares = new double[count];
        for (int i = 0; i < priors.size(); i++) {
            shares = Vectors.plus(shares, observations.get(i).weight(), classes.sums(priors.get(i), count));
        }
        double[] expected = Vectors.plus(new double[count], Arrays.stream(found).sum(), Vectors.normalised(shares));
        double[] due = IntStream.range(0, count)
                .mapToDouble(k -> found[k] < PASSED_OVER * expected[k] ? Math.rint(expected[k]) : 0)
                .toArray();
        List<ClassObservation> added = new ArrayList<>();
        if (!mapped() || Arrays.stream(due).sum() == 0) {
            return added;
        }
        double[] apart = distancesFrom(seen.stream()
                .filter(one -> one.label() >= 0)
                .mapToInt(ClassObservation::row)
                .toArray());
        double far = FAR * folds.plane().spreadKm();
        double near = Math.min(
                far,
                2
                        * Quantiles.median(Rows.select(
                                apart,
                                Rows.where(
                                        apart.length, i -> observations.get(i).taxon() >= 0))));
        int[] labels = priors.stream()
                .mapToInt(prior -> classes.ofTaxon()[Scores.likeliest(prior)])
                .toArray();
        // The other classes need labels only where nothing is identified, lest a common passed-over one spread there.
        double others =
                Arrays.stream(due).sum() >= COMMON * Arrays.stream(found).sum() ? far : Double.POSITIVE_INFINITY;
        int[] offered = Rows.where(
                labels.length,
                i -> observations.get(i).taxon() < 0
                        && labels[i] >= 0
                        && apart[i] > (due[labels[i]] > 0 ? near : others));
        Arrays.setAll(
                due,
                k -> Math.min(due[k], (double)
                        Arrays.stream(offered).filter(i -> labels[i] == k).count()));
        for (int i : Rows.shuffled(offered, new SplittableRandom(folds.seed()))) {
            if (Arrays.stream(due).anyMatch(sites -> sites > 0)) {
                due[labels[i]]--;
                added.add(seenAs(
                        classes,
                        i,
                        NameLikelihood.ofIdentification(Scores.likeliest(priors.get(i)), taxa.size()),
                        labels[i],
                        foldOf));
            }
        }
        return added;
    }

    boolean mapped() {
        return !RangeColumns.mappedTaxa(records).isEmpty();
    }

    /** Kilometres from each observation to the nearest of some rows, or for an identification to the next nearest. */
    private double[] distancesFrom(int[] rows) {
        double[][] positions = Places.positions(records);
        PointTree tree = new PointTree(Rows.select(positions[0], rows), Rows.select(positions[1], rows));
        return observations.stream()
                .mapToDouble(one -> Arrays.stream(
                                tree.nearest(positions[0][one.row()], positions[1][one.row()], one.taxon() < 0 ? 1 : 2))
                        .max()
                        .orElse(0))
                .toArray();
    }
}
