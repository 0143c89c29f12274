package lore.predict.habitat;

import static org.assertj.core.api.Assertions.assertThat;

import lore.core.table.Table;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;

class VariablesTest {
    @Test
    void aMarkBeforeThreeDigitsIsReadAsTheTablesOtherColumnsHaveIt() {
        Table heights = Table.EMPTY.with("height", TextColumn.of("1.234", "980"));

        assertThat(Variables.numbers(heights.with("heat", TextColumn.of("7,5", "11,25")), "height"))
                .containsExactly(1234, 980);
        assertThat(Variables.numbers(heights.with("heat", TextColumn.of("7.5", "11.25")), "height"))
                .containsExactly(1.234, 980);
    }
}
