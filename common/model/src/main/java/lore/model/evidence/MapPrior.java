package lore.model.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import lore.core.evaluation.Scores;
import lore.core.records.Candidates;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.table.Quantiles;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.table.Vectors;

/**
 * The range maps as a prior. The taxa whose ranges a record meets share most of the probability as the ensemble says,
 * and every other taxon keeps some, the more the nearer its range.
 *
 * @param scaleMetres how far a mapped border is likely to be from the true one
 * @param exponent below 1, it evens out the ensemble's shares
 */
public record MapPrior(double scaleMetres, double exponent) {
    private static final double USUAL_SCALE_OF_SPREAD = 0.04;
    /** The odds of a taxon whose range just misses the record, against the likeliest one. */
    private static final double ODDS_AT_BORDER = 0.6;
    private static final double LEAST_ODDS = 0.002;
    /** The odds of a taxon with no map, on the border of a mapped one. */
    private static final double ODDS_UNMAPPED = 0.5;

    /**
     * Records that lie outside every range show how far the maps err. Where many lie in overlaps, the taxa live side by
     * side, and depth in a range says little.
     */
    public static MapPrior fit(Table records, List<String> taxa, int[] rows, double spreadKm) {
        TextColumn allowed = records.text(RangeColumns.ALLOWED);
        Sites discs = Sites.of(
                Rows.select(records.doubles(RecordColumns.LATITUDE), rows),
                Rows.select(records.doubles(RecordColumns.LONGITUDE), rows),
                Rows.select(records.doubles(RecordColumns.RADIUS), rows),
                Arrays.stream(rows).mapToDouble(allowed::code).toArray());
        List<Candidates> places = Arrays.stream(Rows.select(rows, discs.firstRows())).mapToObj(Candidates.of(records, taxa)).toList();
        double[] outside = places.stream().filter(Candidates::outside).mapToDouble(place -> -place.reaches()[place.deepest()]).toArray();
        double overlapping = places.stream().filter(place -> place.size() > 1 && !place.outside()).count() / Math.max(1.0, places.size());
        double usual = USUAL_SCALE_OF_SPREAD * 1000 * spreadKm;
        double factor = outside.length == 0 ? 1 : Math.pow(Quantiles.median(outside) / usual, 0.5 * outside.length / (outside.length + 10));
        return new MapPrior(usual * Math.max(0.5, Math.min(3, factor)), Math.pow(1 - overlapping, 2));
    }

    /** For some placed rows, from what {@link Posterior#trustingMaps} gave them. */
    public List<Posterior> soften(Table records, int[] rows, List<String> taxa, List<Posterior> trusting) {
        float[][] distances = RangeColumns.distances(records, taxa);
        IntFunction<Candidates> candidatesOf = Candidates.of(records, taxa);
        double[] radii = records.doubles(RecordColumns.RADIUS);
        List<Posterior> softened = new ArrayList<>(rows.length);
        double[] reaches = new double[taxa.size()];
        for (int i = 0; i < rows.length; i++) {
            for (int taxon = 0; taxon < reaches.length; taxon++) {
                reaches[taxon] = radii[rows[i]] - distances[taxon][rows[i]];
            }
            softened.add(Posterior.ofMaps(probabilities(candidatesOf.apply(rows[i]), reaches, trusting.get(i).byMaps()), trusting.get(i).ensemble()));
        }
        return softened;
    }

    /** By taxon. A reach is as in {@link Candidates}, and NaN for a taxon with no range. */
    double[] probabilities(Candidates candidates, double[] reaches, double[] shares) {
        if (candidates.size() == 0) {
            return Vectors.filled(reaches.length, 1.0 / reaches.length);
        }
        double deepest = candidates.reaches()[candidates.deepest()];
        double top = shares[Scores.likeliest(shares)];
        double[] odds = new double[reaches.length];
        for (int taxon = 0; taxon < odds.length; taxon++) {
            if (candidates.indexOf(taxon) >= 0) {
                odds[taxon] = shares[taxon] == top ? 1 : Math.max(LEAST_ODDS, Math.pow(shares[taxon] / top, exponent));
            } else if (Double.isNaN(reaches[taxon])) {
                odds[taxon] = deepest < 0 ? ODDS_UNMAPPED / decay(-deepest) : ODDS_UNMAPPED * Math.sqrt(decay(deepest));
            } else {
                odds[taxon] = LEAST_ODDS + ODDS_AT_BORDER * decay(Math.max(0, deepest - reaches[taxon]));
            }
        }
        return Vectors.normalised(odds);
    }

    private double decay(double metres) {
        double steps = 1 + metres / scaleMetres;
        return 1 / (steps * steps);
    }
}
