package lore.predict.habitat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lore.core.table.Table;
import lore.gis.tables.PointTable;
import lore.model.learning.Examples;
import lore.model.learning.Response;
import org.junit.jupiter.api.Test;

class TaxonLikelihoodTest {

    /** Presences on the equator, all of suitability 0.7, then two background points. */
    private static TaxonLikelihood taxon(double background, double... longitudes) {
        int size = longitudes.length + 2;
        Response response = Response.classes(
                IntStream.range(0, size).map(row -> row < size - 2 ? 1 : 0).toArray(), 2);
        Table table = Table.EMPTY.with("x", new float[size]);
        return TaxonLikelihood.of(
                Arrays.stream(response.values())
                        .map(present -> present == 1 ? 0.7 : background)
                        .toArray(),
                new Observations(
                        "",
                        ResponseType.PRESENCE,
                        List.of(),
                        Examples.of(table, List.of(), response),
                        new PointTable(table, new double[size], Arrays.copyOf(longitudes, size))));
    }

    @Test
    void aRareTaxonKeepsItsOwnGroundFromACommonOneWithTheSameNeeds() {
        List<TaxonLikelihood> taxa =
                List.of(taxon(0.5, 179.5, -179.5), taxon(0.25, 169, 170, 171, 169, 170, 171, 169, 170, 171));
        double[] suitability = {0.9, 0.9, 0.6};

        assertThat(taxa.get(1).scale()).isEqualTo(4);
        assertThat(TaxonLikelihood.likeliest(
                        taxa, List.of(suitability, suitability), new double[3], new double[] {-179.8, 171, 171}))
                .containsExactly(1, 2, 0);
    }

    @Test
    void keepsNoFinerPlaceThanAWholeDegree() {
        assertThat(taxon(0.5, 12.31, 12.33).positions().longitude()).isEqualTo(12);
    }
}
