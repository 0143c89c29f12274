package lore.model.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import lore.core.records.Candidates;
import lore.core.records.EvidenceColumns;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;

/** The terms of the model, against values worked out by hand. */
class EvidenceModelTest {
    private static final MapPrior MAPS = new MapPrior(10_000, 0.5);

    private static double[] prior(double[] shares, double... reaches) {
        return MAPS.probabilities(Candidates.among(Rows.where(reaches.length, taxon -> !Double.isNaN(reaches[taxon])), taxon -> reaches[taxon]), reaches, shares);
    }

    @Test
    void aRangeThatMissesTheRecordKeepsOddsThatFallWithDistance() {
        // 10 km inside one and 20 km from the other is three scales: 0.002 + 0.6 / 16.
        double[] prior = prior(new double[] {1, 0}, 10_000, -20_000);
        assertThat(prior[1] / prior[0]).isCloseTo(0.0395, within(1e-12));
    }

    @Test
    void theEnsemblesSharesAreEvenedOut() {
        assertThat(prior(new double[] {0.9, 0.1}, 5000, 100)).containsExactly(new double[] {0.75, 0.25}, within(1e-12));
    }

    @Test
    void aTaxonWithNoMapGainsWhereTheMappedOnesAreFar() {
        assertThat(prior(new double[] {1, 0}, 10_000, Double.NaN)).containsExactly(new double[] {0.8, 0.2}, within(1e-12));
        assertThat(prior(new double[] {1, 0}, -10_000, Double.NaN)).containsExactly(new double[] {1 / 3.0, 2 / 3.0}, within(1e-12));
    }

    @Test
    void anOldNameFromAnAdoptingDatasetCountsForTheTaxonThatKeptIt() {
        Table records = Table.EMPTY
                .with(RecordColumns.SOURCE_NAME, TextColumn.constant("Aus bus", 2))
                .with(EvidenceColumns.DATASET, TextColumn.of("adopter", "unseen"))
                .with(EvidenceColumns.YEAR, new float[2])
                .with(EvidenceColumns.IDENTIFIED_TAXON, TextColumn.constant("", 2))
                .with(RangeColumns.SUBSPECIES_TAXON, TextColumn.constant("", 2))
                .with(RangeColumns.ALLOWED, TextColumn.constant("Aus bus | Aus cus", 2));
        NameLikelihood names = new NameLikelihood(new Adoption(0, List.of(new Adoption.Rate(new Adoption.Group("adopter", Adoption.Period.ANY), 0.75, 1, 3))), Map.of(), 1);
        IntFunction<double[]> likelihoods = names.of(records, List.of("Aus bus", "Aus cus", "Aus dus"));
        assertThat(likelihoods.apply(0)).containsExactly(1, 0.25, 0);
        assertThat(likelihoods.apply(1)).containsExactly(1, 1, 0);
        // 0.4 against 0.1, and then a tenth of each goes to the other.
        assertThat(new EvidenceModel(MAPS, List.of(), names, 0.1, false, Map.of()).given(new double[] {0.4, 0.4, 0.2}, likelihoods.apply(0)))
                .containsExactly(new double[] {0.74, 0.26, 0}, within(1e-12));
    }

    @Test
    void aCorrectionMovesProbabilityOnlyAmongItsClasses() {
        assertThat(new TaxonClasses(new int[] {-1, 0, 1, 1}).redistributed(new double[] {0.2, 0.4, 0.3, 0.1}, new double[] {0.25, 0.75}))
                .containsExactly(new double[] {0.2, 0.2, 0.45, 0.15}, within(1e-12));
    }
}
