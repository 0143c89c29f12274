package lore.train.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lore.model.evidence.Adoption;
import org.junit.jupiter.api.Test;

class AdoptionFitTest {
    private final List<AdoptionFit.Name> names = new ArrayList<>();

    private void add(String dataset, double year, boolean telling, int renamed, int left) {
        IntStream.range(0, renamed + left).forEach(i -> names.add(new AdoptionFit.Name(dataset, year, i < renamed, telling, 1)));
    }

    private double rate(String dataset, Adoption.Period period) {
        return AdoptionFit.of(names).rates().stream().filter(rate -> rate.group().equals(new Adoption.Group(dataset, period))).findFirst().orElseThrow().rate();
    }

    @Test
    void oldNamesWhereTheOldTaxonMayLiveDoNotLowerTheRate() {
        add("a", Double.NaN, true, 150, 350);
        add("a", Double.NaN, false, 5, 2000);
        assertThat(rate("a", Adoption.Period.ANY)).isCloseTo(0.3, within(0.02));
    }

    @Test
    void aSmallDatasetFollowsTheOthersWhenAllAdoptAlike() {
        IntStream.range(0, 20).forEach(i -> add("large" + i, Double.NaN, true, 30, 70));
        add("small", Double.NaN, true, 2, 0);
        assertThat(rate("small", Adoption.Period.ANY)).isCloseTo(0.3, within(0.03));
    }

    @Test
    void whenWholeDatasetsAdoptOrDoNotAFewNamesTellWhich() {
        IntStream.range(0, 20).forEach(i -> add("large" + i, Double.NaN, true, i < 6 ? 50 : 0, i < 6 ? 0 : 50));
        add("small adopter", Double.NaN, true, 2, 0);
        add("small holdout", Double.NaN, true, 0, 2);
        add("adopter where the map has the old taxon", Double.NaN, false, 20, 30);
        assertThat(rate("small adopter", Adoption.Period.ANY)).isGreaterThan(0.9);
        assertThat(rate("small holdout", Adoption.Period.ANY)).isLessThan(0.02);
        assertThat(rate("adopter where the map has the old taxon", Adoption.Period.ANY)).isGreaterThan(0.9);
    }

    @Test
    void aDatasetThatRenamedOnlyItsLaterRecordsHasTwoRates() {
        IntStream.range(1980, 2020).forEach(year -> add("a", year, true, year < 2010 ? 0 : 8, year < 2010 ? 10 : 2));
        assertThat(AdoptionFit.of(names).year()).isEqualTo(2010);
        assertThat(rate("a", Adoption.Period.BEFORE)).isLessThan(0.01);
        assertThat(rate("a", Adoption.Period.SINCE)).isCloseTo(0.8, within(0.03));
    }

    @Test
    void datesThatMakeNoDifferenceMakeNoPeriods() {
        IntStream.range(1980, 2020).forEach(year -> add("a", year, true, 3, 7));
        assertThat(AdoptionFit.of(names).year()).isZero();
    }
}
