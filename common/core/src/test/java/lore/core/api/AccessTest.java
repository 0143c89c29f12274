package lore.core.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
    private static int status(Optional<Problem> refusal) {
        return refusal.map(Problem::status).orElse(200);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, Bearer write, 200", "DELETE, bearer write, 200", "GET, Bearer read, 200", "POST, Bearer read, 403",
        "GET, Bearer writ, 401", "GET, write, 401", "GET, 'Bearer ', 401", "GET, , 401"
    })
    void aTokenSaysWhatMayBeDone(String method, String authorization, int expected) {
        Access access = new Access(Optional.of("write\n"), Optional.of("read"));

        assertThat(status(access.refusal(method, authorization, "localhost", null)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:8470, , 200",
        "localhost:8470, http://localhost:8470, 200",
        "[::1]:8470, , 200",
        "lore.example:8470, , 403",
        "localhost.example, , 403",
        "127.0.0.1.example, , 403",
        ", , 403",
        "localhost:8470, http://pages.example, 403",
        "localhost:8470, null, 403"
    })
    void withoutATokenOnlyThisMachineMayAsk(String host, String origin, int expected) {
        assertThat(status(new Access(Optional.empty(), Optional.empty()).refusal("POST", null, host, origin)))
                .isEqualTo(expected);
    }
}
