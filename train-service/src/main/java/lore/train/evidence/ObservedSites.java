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
record ObservedSites(Table records, List<String> taxa, List<Observation> observations, List<double[]> priors, CellFolds folds) {
    /** The maps are sure of a class that has this much of the prior. */
    private static final double SURE = 0.97;
    /** A class with less than this share of the identifications that the maps expect has been passed over. */
    private static final double PASSED_OVER = 0.1;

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
        int[] named = Rows.where(observations.size(), i -> observations.get(i).kind().isName());
        IntPredicate besideNewName = besideNewName(named);
        int[] keepers = Rows.where(taxa.size(), taxon -> keepers()[taxon]);
        boolean mapped = Arrays.stream(keepers).mapToObj(taxa::get).allMatch(RangeColumns.mappedTaxa(records)::contains);
        TextColumn datasets = records.text(EvidenceColumns.DATASET);
        float[] years = records.floats(EvidenceColumns.YEAR);
        return Arrays.stream(named)
                .mapToObj(i -> {
                    Observation one = observations.get(i);
                    boolean byMaps = mapped && Arrays.stream(Rows.select(priors.get(i), keepers)).sum() < 1 - SURE;
                    return new AdoptionFit.Name(datasets.text(one.row()), years[one.row()], one.kind() == Observation.Kind.NEW_NAME, byMaps || (!mapped && besideNewName.test(one.row())), one.weight());
                })
                .toList();
    }

    private IntPredicate besideNewName(int[] named) {
        double[][] positions = Places.positions(records);
        Function<Observation.Kind, IntToDoubleFunction> nearest = kind -> {
            int[] rows = Arrays.stream(named).mapToObj(observations::get).filter(one -> one.kind() == kind).mapToInt(Observation::row).toArray();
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
                seen.add(seenAs(classes, i, NameLikelihood.ofIdentification(one.taxon(), taxa.size()), classes.ofTaxon()[one.taxon()], foldOf));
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
        double[] likelihood = classes.sums(IntStream.range(0, prior.length).mapToDouble(taxon -> prior[taxon] * byTaxon[taxon]).toArray(), count);
        Arrays.setAll(likelihood, k -> likelihood[k] / sums[k]);
        int row = observations.get(i).row();
        return new ClassObservation(row, classes.logShares(prior, count), likelihood, label, observations.get(i).weight(), foldOf.applyAsInt(row));
    }

    /**
     * A paper's vouchers may all be of its new species. Taken as a sample they would wipe out the rest, so a class that
     * was passed over is given its due number of sites from where the maps are sure of it.
     */
    private List<ClassObservation> fromMaps(TaxonClasses classes, List<ClassObservation> seen, IntUnaryOperator foldOf) {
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
        List<ClassObservation> added = new ArrayList<>();
        for (int label : Rows.where(count, k -> found[k] < PASSED_OVER * expected[k])) {
            int taxon = Rows.where(taxa.size(), t -> classes.ofTaxon()[t] == label)[0];
            int[] sure = Rows.where(priors.size(), i -> observations.get(i).taxon() < 0 && classes.sums(priors.get(i), count)[label] >= SURE);
            Arrays.stream(Rows.shuffled(sure, new SplittableRandom(folds.seed())))
                    .limit(Math.round(expected[label]))
                    .forEach(i -> added.add(seenAs(classes, i, NameLikelihood.ofIdentification(taxon, taxa.size()), label, foldOf)));
        }
        return added;
    }
}
