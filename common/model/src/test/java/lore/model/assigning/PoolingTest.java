package lore.model.assigning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import lore.core.records.Candidates;
import lore.core.settings.TrainSettings;
import lore.core.table.Rows;
import lore.core.table.TextColumn;
import lore.model.learning.Lbfgs;
import org.junit.jupiter.api.Test;

/** Opinions and their pooling, against values worked out by hand. */
class PoolingTest {
    private static final int[] TWO = {0, 1};

    private static Candidates reaching(double... metres) {
        return Candidates.among(Rows.all(metres.length), taxon -> metres[taxon]);
    }

    private static double[] pooled(TrainSettings.Rule rule, double[] weights, Opinions opinions) {
        return new Pooling(rule, weights, weights, new double[3]).combine(opinions);
    }

    @Test
    void theRangeRuleGoesByDepthInsideAndByNearnessOutside() {
        assertThat(RangeRule.probabilities(reaching(2999, 999, -5))).containsExactly(0.75, 0.25);
        assertThat(RangeRule.probabilities(reaching(-2999, -999)))
                .containsExactly(new double[] {0.25, 0.75}, within(1e-12));
    }

    @Test
    void aTaxonThatAModelDoesNotKnowKeepsItsShareByRange() {
        Opinions opinions =
                Opinions.of(reaching(999, 999, 1999), List.of(new double[] {0.76, 0.24, Double.NaN}), new double[3]);
        assertThat(opinions.byMember()[1]).containsExactly(new double[] {0.375, 0.125, 0.5}, within(1e-12));
    }

    @Test
    void eachRuleFollowsItsDefinition() {
        // By range 0.2; the models say 0.75 and 0.6, once 0.02 is added to each probability.
        Opinions opinions = Opinions.of(
                reaching(999, 3999), List.of(new double[] {0.76, 0.24}, new double[] {0.604, 0.396}), new double[2]);
        double[] all = {2, 1, 1};

        assertThat(pooled(TrainSettings.Rule.MEAN, all, opinions)[0]).isCloseTo(1.55 / 3, within(1e-9));
        assertThat(pooled(TrainSettings.Rule.MEAN, new double[] {0, 1, 1}, opinions)[0])
                .isCloseTo(0.675, within(1e-9));
        assertThat(pooled(TrainSettings.Rule.WEIGHTED_MEAN, all, opinions)[0]).isCloseTo(1.75 / 4, within(1e-9));
        assertThat(pooled(TrainSettings.Rule.MEDIAN, all, opinions)[0]).isCloseTo(0.6, within(1e-9));
        assertThat(pooled(TrainSettings.Rule.FREQUENCY, all, opinions)[0]).isCloseTo(2.0 / 3, within(1e-4));
        // Odds of (1/4)² × 3 × 3/2 = 9/32.
        assertThat(pooled(TrainSettings.Rule.STACKED, all, opinions)[0]).isCloseTo(9.0 / 41, within(1e-9));
    }

    @Test
    void anOldNameFavoursTheTaxaWhoseSitesBearIt() {
        Prior prior = new Prior(
                Prevalence.EVEN, Prior.oldNames(TextColumn.of("a", "a", "a", "b"), new int[] {0, 0, 0, 1}, 2));
        double[] odds = prior.logOdds(reaching(1, 1), "b");

        // (0 + 1/4) / (3 + 1) against (1 + 1/4) / (1 + 1).
        assertThat(Math.exp(odds[1] - odds[0])).isCloseTo(10, within(1e-9));
        assertThat(prior.logOdds(reaching(1, 1), "unseen")).containsExactly(0, 0);
    }

    @Test
    void theGradientOfPrevalenceIsThatOfItsLoss() {
        Lbfgs.Objective objective = Prevalence.objective(List.of(new double[] {0.7, 0.3}, new double[] {0.1, 0.9}), 2);
        double[] gradient = new double[2];
        objective.evaluate(new double[] {0.4, -0.3}, gradient);
        DoubleBinaryOperator loss = (x, y) -> objective.evaluate(new double[] {0.4 + x, -0.3 + y}, new double[2]);
        assertThat(gradient).containsExactly(
                new double[] {(loss.applyAsDouble(1e-6, 0) - loss.applyAsDouble(-1e-6, 0)) / 2e-6, (loss.applyAsDouble(0, 1e-6) - loss.applyAsDouble(0, -1e-6)) / 2e-6}, within(1e-7));
    }

    @Test
    void recordsThatCrowdToOneSideOfAnOverlapRaiseThatTaxon() {
        Candidates place = reaching(7999, 1999);
        double[] odds = Prevalence.of(Collections.nCopies(100, place), 2).of(place);

        // The minimum of d²/2 - 10 ln(0.2 + 0.6 / (1 + exp(-d))), by SciPy.
        assertThat(odds[0] - odds[1]).isCloseTo(1.3988, within(1e-3));
        assertThat(Prevalence.of(List.of(place, reaching(1999, 7999)), 2).of(place))
                .containsExactly(new double[2], within(1e-6));
        assertThat(Prevalence.of(List.of(place), 2).of(new Candidates(TWO, new double[] {-1, -2})))
                .containsExactly(0, 0);
    }
}
