package lore.predict.assigning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import lore.core.records.EvidenceColumns;
import lore.core.records.Places;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.records.RegionKey;
import lore.core.space.PointTree;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;
import lore.model.evidence.Adoption;
import lore.model.evidence.EvidenceModel;
import lore.model.evidence.NameLikelihood;
import lore.model.evidence.Posterior;

/**
 * Names a record that has no usable position by the mean answer of the placed sites in its country, state and county,
 * or in its whole disc. Each mean is shrunk toward that of the region around it, and the narrowest one with an outline
 * also toward the shares of that outline in each range.
 */
final class RegionNaming {
    /** What is known beforehand counts as this many sites. */
    private static final double PRIOR_SITES = 1;
    /** Of the probability, left to all taxa evenly: a region's other records say only so much. */
    private static final double DOUBT = 0.02;

    private final List<String> taxa;
    private final double[][] positions;
    private final double[] statedMetres;
    private final float[][] shares;
    private final IntFunction<RegionKey> regionOf;
    private final IntFunction<int[]> allowed;
    private final IntFunction<double[]> nameLikelihoods;
    private final List<Site> sites = new ArrayList<>();
    private final Map<RegionKey, List<Site>> byRegion = new HashMap<>();
    private final PointTree tree;
    private final Map<List<Object>, double[]> known = new HashMap<>();

    /** {@code point} is as in {@link PointTree#cartesian}. */
    private record Site(double[] point, double[] probabilities) {}

    /** {@code atPlace} gives a placed row's probabilities by taxon. */
    RegionNaming(Table records, List<String> taxa, IntFunction<Optional<double[]>> atPlace, Optional<EvidenceModel> model) {
        this.taxa = taxa;
        this.positions = Places.positions(records);
        this.statedMetres = records.doubles(RecordColumns.STATED_UNCERTAINTY);
        this.shares = RangeColumns.shares(records, taxa);
        this.regionOf = records.text(EvidenceColumns.REGION).parsed(RegionKey::parse);
        this.allowed = RangeColumns.allowed(records, taxa);
        this.nameLikelihoods = model.map(EvidenceModel::names).orElse(new NameLikelihood(Adoption.NONE, Map.of(), 1)).of(records, taxa);

        boolean[] doubtful = records.flags(RecordColumns.DOUBTFUL);
        int[] placed = Rows.where(records.size(), row -> !doubtful[row] && atPlace.apply(row).isPresent());
        TextColumn regions = records.text(EvidenceColumns.REGION);
        Sites distinct = Sites.of(Rows.select(positions[0], placed), Rows.select(positions[1], placed), Arrays.stream(placed).mapToDouble(regions::code).toArray());
        int[] firstRows = Rows.select(placed, distinct.firstRows());
        double[][] sums = new double[firstRows.length][taxa.size()];
        for (int i = 0; i < placed.length; i++) {
            sums[distinct.ofRow()[i]] = Vectors.plus(sums[distinct.ofRow()[i]], 1, atPlace.apply(placed[i]).orElseThrow());
        }
        for (int i = 0; i < firstRows.length; i++) {
            Site site = new Site(PointTree.cartesian(positions[0][firstRows[i]], positions[1][firstRows[i]]), Vectors.normalised(sums[i]));
            sites.add(site);
            regionOf.apply(firstRows[i]).nested().forEach(region -> byRegion.computeIfAbsent(region, none -> new ArrayList<>()).add(site));
        }
        this.tree = new PointTree(Rows.select(positions[0], firstRows), Rows.select(positions[1], firstRows));
    }

    boolean canName(int row) {
        if (Arrays.stream(rangeShares(row)).sum() > 0) {
            return true;
        }
        return hasDisc(row)
                ? Arrays.stream(tree.nearest(positions[0][row], positions[1][row], 1)).anyMatch(km -> km <= statedMetres[row] / 1000)
                : regionOf.apply(row).nested().stream().anyMatch(byRegion::containsKey);
    }

    Posterior posterior(int row) {
        double[] byRanges = rangeShares(row);
        double[] byPlace = known.computeIfAbsent(
                List.of(regionOf.apply(row), positions[0][row], positions[1][row], statedMetres[row], Arrays.toString(byRanges)),
                none -> hasDisc(row) ? ofDisc(row, byRanges) : ofRegion(regionOf.apply(row), byRanges));
        double[] probabilities = nameLikelihoods.apply(row);
        Arrays.setAll(probabilities, taxon -> probabilities[taxon] * ((1 - DOUBT) * byPlace[taxon] + DOUBT / taxa.size()));
        return new Posterior(byPlace, byPlace, Vectors.normalised(probabilities), Optional.empty());
    }

    private boolean hasDisc(int row) {
        return !Double.isNaN(positions[0][row]) && !Double.isNaN(statedMetres[row]);
    }

    private double[] ofDisc(int row, double[] byRanges) {
        double[] centre = PointTree.cartesian(positions[0][row], positions[1][row]);
        double squaredKm = Math.pow(statedMetres[row] / 1000, 2);
        return shrunk(sites.stream().filter(site -> PointTree.squaredDistance(site.point, centre) <= squaredKm).toList(), withRanges(even(), byRanges));
    }

    private double[] ofRegion(RegionKey key, double[] byRanges) {
        List<RegionKey> regions = key.nested();
        int outlined = Rows.where(regions.size(), i -> regions.get(i).county().isEmpty()).length - 1;
        double[] mean = even();
        for (int i = 0; i < regions.size(); i++) {
            mean = shrunk(byRegion.getOrDefault(regions.get(i), List.of()), i == outlined ? withRanges(mean, byRanges) : mean);
        }
        return mean;
    }

    /** An outline in no range says nothing, and one in some range outweighs the wider region. */
    private static double[] withRanges(double[] wider, double[] byRanges) {
        double total = Arrays.stream(byRanges).sum();
        return total == 0 ? wider : Vectors.normalised(Vectors.plus(wider, 4 / total, byRanges));
    }

    private static double[] shrunk(List<Site> sites, double[] prior) {
        double[] sum = Vectors.plus(new double[prior.length], PRIOR_SITES, prior);
        for (Site site : sites) {
            sum = Vectors.plus(sum, 1, site.probabilities);
        }
        return Vectors.normalised(sum);
    }

    private double[] even() {
        return Vectors.filled(taxa.size(), 1.0 / taxa.size());
    }

    /** By taxon, the share of the row's disc or region in its range. */
    private double[] rangeShares(int row) {
        double[] found = new double[taxa.size()];
        Arrays.stream(allowed.apply(row)).filter(taxon -> shares[taxon][row] > 0).forEach(taxon -> found[taxon] = shares[taxon][row]);
        return found;
    }
}
