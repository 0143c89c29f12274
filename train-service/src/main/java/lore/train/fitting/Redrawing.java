package lore.train.fitting;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lore.core.records.Candidates;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;

/**
 * The range maps as a rougher hand might have drawn them: in each block, each range is widened or else shrunk by its
 * own random distance. Labelled sites that this makes ambiguous stand in for the truly ambiguous records. The
 * distances must differ between ranges, or the range rule would always be right.
 */
final class Redrawing {
    private final LabelledSites sites;
    private final int[] blocks;
    private final float[][] distances;
    private final double[] radii;
    private final IntFunction<int[]> allowed;

    /** Metres outward, by block and then by taxon. */
    private final double[][] shifts;

    Redrawing(LabelledSites sites, int[] blocks, Ambiguity ambiguity, SplittableRandom random) {
        this.sites = sites;
        this.blocks = blocks;
        this.distances = RangeColumns.distances(sites.features(), sites.taxa());
        this.radii = sites.features().doubles(RecordColumns.RADIUS);
        this.allowed = RangeColumns.allowedAndMapped(sites.features(), sites.taxa());
        this.shifts = new double[Arrays.stream(blocks).max().orElse(-1) + 1][];
        // An exponential's median is ln 2 of its mean.
        Arrays.setAll(shifts, block -> {
            double median = random.nextDouble() < ambiguity.outsideShare()
                    ? -ambiguity.outsideMetres()
                    : ambiguity.overlapMetres();
            return DoubleStream.generate(() -> random.nextExponential() * median / Math.log(2))
                    .limit(distances.length)
                    .toArray();
        });
    }

    Candidates candidates(int site) {
        int row = sites.rows()[site];
        return Candidates.among(
                allowed.apply(row), taxon -> radii[row] - distances[taxon][row] + shifts[blocks[site]][taxon]);
    }

    /** Metres from each site's disc to the nearest range of another taxon; 0 when it meets one. */
    static double[] margins(LabelledSites sites) {
        float[][] distances = RangeColumns.distances(sites.features(), sites.taxa());
        double[] radii = sites.doubles(RecordColumns.RADIUS);
        return IntStream.range(0, sites.size())
                .mapToDouble(site -> Math.max(
                        0,
                        IntStream.range(0, distances.length)
                                .filter(taxon -> taxon != sites.labels()[site])
                                .mapToDouble(taxon -> distances[taxon][sites.rows()[site]] - radii[site]).filter(metres -> !Double.isNaN(metres))
                                .min()
                                .orElse(0)))
                .toArray();
    }
}
