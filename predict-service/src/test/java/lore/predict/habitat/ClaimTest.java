package lore.predict.habitat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import lore.core.table.Table;
import lore.gis.tables.PointTable;
import lore.model.learning.Examples;
import lore.model.learning.Response;
import org.junit.jupiter.api.Test;

class ClaimTest {

    /** Presences of weight 1, then two background points. */
    private static Claim claim(double... suitability) {
        int size = suitability.length;
        Response response = Response.classes(
                IntStream.range(0, size).map(row -> row < size - 2 ? 1 : 0).toArray(), 2);
        Table table = Table.EMPTY.with("x", new float[size]);
        return Claim.of(
                suitability,
                new Observations(
                        "",
                        ResponseType.PRESENCE,
                        List.of(),
                        Examples.of(table, List.of(), response),
                        new PointTable(table, new double[size], new double[size])));
    }

    @Test
    void aRareTaxonThatRatesAllPlacesHighlyLosesThoseWhereACommonOneSuits() {
        // 1 presence over a background that adds up to 1.6, and 3 over 0.5.
        List<Claim> claims = List.of(claim(0.7, 0.8, 0.8), claim(0.4, 0.4, 0.9, 0.5, 0));

        assertThat(claims).containsExactly(new Claim(0.7, 0.625), new Claim(0.4, 6));
        assertThat(Claim.likeliest(claims, List.of(new double[] {0.9, 0.9, 0.6}, new double[] {0.5, 0.3, 0.3})))
                .containsExactly(2, 1, 0);
    }
}
