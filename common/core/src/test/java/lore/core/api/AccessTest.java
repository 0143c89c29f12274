package lore.core.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
    private static final String PORTAL = "https://portal.example.org";

    private static RequestHead request(String method, String path, String authorization, String host, String origin) {
        Map<String, String> headers = new HashMap<>();
        headers.put("Authorization", authorization);
        headers.put("Host", host);
        headers.put("Origin", origin);
        return new RequestHead(method, path, "127.0.0.1", headers::get);
    }

    private static String outcome(Access access, RequestHead request) {
        try {
            return access.admit(request).name();
        } catch (Refusal e) {
            return Integer.toString(e.status());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /api/v1/runs, Bearer write, WRITER",
        "DELETE, /api/v1/runs/a, bearer write, WRITER",
        "GET, /api/v1/runs, Bearer read, READER",
        "HEAD, /api/v1/runs/, Bearer read, READER",
        "POST, /api/v1/runs, Bearer read, 403",
        "GET, /api/v1/runs/a/revisions/1/a-new-route, Bearer read, 403",
        "GET, /api/v1/runs/a/revisions/1/a-new-route, Bearer write, WRITER",
        "GET, /api/v1/runs, Bearer writ, 401",
        "GET, /api/v1/runs, write, 401",
        "GET, /api/v1/runs, 'Bearer ', 401",
        "GET, /api/v1/runs, , 401"
    })
    void aTokenSaysWhatMayBeDone(String method, String path, String authorization, String expected) {
        Access access = new Access(Optional.of("write\n"), Optional.of("read"), List.of());
        assertThat(outcome(access, request(method, path, authorization, "localhost", null)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "POST, 127.0.0.1:8470, , WRITER",
        "POST, localhost:8470, http://localhost:8470, WRITER",
        "POST, [::1]:8470, , WRITER",
        "POST, lore.example:8470, , 403",
        "POST, localhost.example, , 403",
        "POST, 127.0.0.1.example, , 403",
        "POST, , , 403",
        "GET, localhost:8470, http://pages.example, 403",
        "POST, localhost:8470, null, 403",
        "GET, localhost:8470, https://portal.example.org, READER",
        "POST, localhost:8470, https://portal.example.org, 403",
        "GET, lore.example:8470, https://portal.example.org, 403"
    })
    void withoutATokenOnlyThisMachineMayAsk(String method, String host, String origin, String expected) {
        Access access = new Access(Optional.empty(), Optional.empty(), List.of("HTTPS://Portal.example.org:443/"));
        assertThat(outcome(access, request(method, "/api/v1/runs", null, host, origin)))
                .isEqualTo(expected);
    }

    @Test
    void anyOriginIsAllowedOnlyWithAToken() {
        assertThat(new Access(Optional.of("write"), Optional.empty(), List.of("*"))
                        .replyHeaders(request("GET", "/", null, "localhost", PORTAL)))
                .containsEntry("Access-Control-Allow-Origin", PORTAL);
        for (String wrong : List.of("*", "portal.example.org", PORTAL + "/map")) {
            assertThatThrownBy(() -> new Access(Optional.empty(), Optional.empty(), List.of(wrong)))
                    .hasMessageContaining("LORE_CORS_ORIGINS has");
        }
    }
}
