package lore.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ProportionTest {
    @Test
    void theIntervalIsWilsons() {
        // SciPy: binomtest(44, 50).proportion_ci(method="wilson")
        Proportion right = new Proportion(0.88, 50);
        assertThat(right.lower()).isCloseTo(0.761952, within(1e-6));
        assertThat(right.upper()).isCloseTo(0.943824, within(1e-6));
        assertThat(right.inWords()).isEqualTo("88% (76 to 95)");
        assertThat(new Proportion(1, 10).inWords()).isEqualTo("100% (72 to 100)");
    }
}
