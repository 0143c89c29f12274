package lore.core.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import lore.core.input.DateReader.Order;
import lore.core.input.EventDate.Status;
import lore.core.table.TextColumn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellParsersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1930                           | 1930                  |
            2019-08-25T14:04Z              | 2019-08-25            | 237
            2020-12-30/2021-01-03          | 2020-12-30/2021-01-03 | 1
            2007-11-13/15                  | 2007-11-13/2007-11-15 | 318
            2001-00-00                     | 2001                  |
            1998-06                        | 1998-06               | 166
            1998-01-01/1998-12-31          | 1998-01-01/1998-12-31 |
            1990-1995                      | 1990/1995             |
            2019-08-13 7:02:39 PM CDT      | 2019-08-13            | 225
            2019-08-25T23:30:00-07:00      | 2019-08-25            | 237
            2019/8/25                      | 2019-08-25            | 237
            20190825                       | 2019-08-25            | 237
            25.08.2019                     | 2019-08-25            | 237
            8/25/2019 0:00                 | 2019-08-25            | 237
            Sunday, August 25th, 2019      | 2019-08-25            | 237
            25 de agosto de 2019           | 2019-08-25            | 237
            25.VIII.2019                   | 2019-08-25            | 237
            24-26 Aug 2019                 | 2019-08-24/2019-08-26 | 237
            43702                          | 2019-08-25            | 237
            25-Aug-19                      |                       | 237
            """)
    void readsDates(String text, String iso, Float day) {
        EventDate date = new DateReader(Order.UNKNOWN).read(text);
        assertThat(date.iso()).isEqualTo(Objects.toString(iso, ""));
        assertThat(Float.valueOf(date.dayOfYear()))
                .isEqualTo(Objects.requireNonNullElse(day, Float.valueOf(Float.NaN)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2000-04-31            | IMPOSSIBLE
            1900-02-29            | IMPOSSIBLE
            2001-13-01            | IMPOSSIBLE
            2001-09-31            | IMPOSSIBLE
            2021-01-03/2020-12-30 | IMPOSSIBLE
            03/04/2020            | AMBIGUOUS
            spring                | UNREADABLE
            0000-00-00            | MISSING
            NA                    | MISSING
            """)
    void guessesNoDate(String text, Status status) {
        assertThat(new DateReader(Order.UNKNOWN).read(text)).isEqualTo(EventDate.unknown(status));
    }

    @Test
    void theColumnSettlesTheOrderOfDayAndMonth() {
        assertThat(DateReader.orderOf(TextColumn.of("03/04/2020", "25/04/2020")))
                .isEqualTo(Order.DAY_FIRST);
        assertThat(DateReader.orderOf(TextColumn.of("03/04/2020", "04/25/2020")))
                .isEqualTo(Order.MONTH_FIRST);
        assertThat(DateReader.orderOf(TextColumn.of("03/04/2020", "2020-04-25")))
                .isEqualTo(Order.UNKNOWN);
        assertThat(DateReader.orderOf(TextColumn.of("25/04/2020", "04/25/2020")))
                .isEqualTo(Order.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            45,5              | 45.5
            −45.5             | -45.5
            '-45.5            | -45.5
            45.5° S           | -45.5
            45°30'36"N        | 45.51
            S 45 30 36        | -45.51
            45º 30,6′ S       | -45.51
            -0°30'            | -0.5
            ４５．５           | 45.5
            45:30:36           | 45.51
            4.55E+01          | 45.5
            455123            | NaN
            45.512.345        | NaN
            45°61'N           | NaN
            45°30'E           | NaN
            -45°30'N          | NaN
            Infinity          | NaN
            45d               | 45
            0x1p3             | NaN
            """)
    void readsLatitudes(String text, double degrees) {
        assertThat(Double.valueOf(Degrees.LATITUDE.parse(text))).isEqualTo(Double.valueOf(degrees));
    }

    @Test
    void theColumnSettlesWhetherAMarkIsForThousands() {
        assertThat(Numbers.column(TextColumn.of("1,500", "2.5"))).containsExactly(1500, 2.5);
        assertThat(Numbers.column(TextColumn.of("1.500", "2,5"))).containsExactly(1500, 2.5);
        assertThat(Numbers.column(TextColumn.of("1 500,25", "3'535'262"))).containsExactly(1500.25, 3_535_262);
        assertThat(Numbers.column(TextColumn.of("681.222"), List.of(TextColumn.of("3.535.262,5"))))
                .containsExactly(681_222);
    }
}
