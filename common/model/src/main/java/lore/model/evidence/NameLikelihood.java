package lore.model.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import lore.core.records.EvidenceColumns;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.table.Table;
import lore.core.table.Vectors;
import lore.model.assigning.Prior;

/**
 * How likely a record's own name is, were it of each taxon.
 *
 * @param byOldName see {@link Prior#byOldName}
 * @param subspeciesOdds how many times likelier a subspecies name makes the taxon that it points to
 */
public record NameLikelihood(Adoption adoption, Map<String, double[]> byOldName, double subspeciesOdds) {
    /** The share of identifications that are taken to be no better than a guess. */
    private static final double GUESSES = 0.02;

    /** Of an identification as one taxon. */
    public static double[] ofIdentification(int taxon, int taxa) {
        double[] likelihood = Vectors.filled(taxa, GUESSES / taxa);
        likelihood[taxon] += 1 - GUESSES;
        return likelihood;
    }

    /** For each record, by taxon, up to a factor. Confirmations are left out. Not thread safe. */
    public IntFunction<double[]> of(Table records, List<String> taxa) {
        IntFunction<Integer> identifiedAs = records.text(EvidenceColumns.IDENTIFIED_TAXON).parsed(taxa::indexOf);
        IntFunction<Integer> subspeciesOf = records.text(RangeColumns.SUBSPECIES_TAXON).parsed(taxa::indexOf);
        IntFunction<Integer> keeperOf = records.text(RecordColumns.SOURCE_NAME).parsed(taxa::indexOf);
        IntFunction<double[]> sharesOf = records.text(RecordColumns.SOURCE_NAME)
                .parsed(name -> Arrays.stream(byOldName.getOrDefault(name, new double[taxa.size()])).map(Math::exp).toArray());
        IntFunction<int[]> allowed = RangeColumns.allowed(records, taxa);
        IntToDoubleFunction adopted = adoption.of(records);
        return row -> {
            if (identifiedAs.apply(row) >= 0) {
                return ofIdentification(identifiedAs.apply(row), taxa.size());
            }
            double[] likelihood = new double[taxa.size()];
            double[] shares = sharesOf.apply(row);
            double unrenamed = 1 - adopted.applyAsDouble(row);
            int keeper = keeperOf.apply(row);
            int subspecies = subspeciesOf.apply(row);
            for (int taxon : allowed.apply(row)) {
                likelihood[taxon] = shares[taxon] * (taxon == keeper ? 1 : unrenamed) * (taxon == subspecies ? subspeciesOdds : 1);
            }
            return likelihood;
        };
    }
}
