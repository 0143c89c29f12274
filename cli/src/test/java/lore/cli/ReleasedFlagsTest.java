package lore.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Scripts rely on the commands and flags that were released. Lines are added to the list, and never taken from it. */
class ReleasedFlagsTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/released/flags.txt", delimiter = ':')
    void eachCommandStillHasItsFlags(String command, String flags) {
        String help = Lore.succeed(List.of(command.split(" ", -1)), "--help").out();
        assertThat(help.lines()
                        .map(line -> line.strip().replaceFirst("^-h, ", "").split("[ =\\[]", -1)[0]))
                .contains(flags.split(" ", -1));
    }
}
