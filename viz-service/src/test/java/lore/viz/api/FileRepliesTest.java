package lore.viz.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import lore.core.api.RequestHead;
import lore.core.api.StoredFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected replies follow RFC 9110, sections 13 and 14. */
class FileRepliesTest {
    private static final byte[] DIGITS = "0123456789".getBytes(UTF_8);

    private static Reply reply(String name, long size, Map<String, String> headers) {
        StoredFile file =
                new StoredFile(size, "abc", offset -> new ByteArrayInputStream(DIGITS, (int) offset, DIGITS.length));
        return FileReplies.of(new RequestHead("GET", "/", "127.0.0.1", headers::get), name, file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=2-4     | "abc" | 206 | bytes 2-4/10 | 234
            bytes=7-      | "abc" | 206 | bytes 7-9/10 | 789
            bytes=8-99    | "abc" | 206 | bytes 8-9/10 | 89
            bytes=-2      | "abc" | 206 | bytes 8-9/10 | 89
            bytes=-99     | "abc" | 206 | bytes 0-9/10 | 0123456789
            bytes=2-4     | "old" | 200 |              | 0123456789
            bytes=0-1,4-5 | "abc" | 200 |              | 0123456789
            lines=1-2     | "abc" | 200 |              | 0123456789
            bytes=10-     | "abc" | 416 | bytes */10   |
            bytes=-0      | "abc" | 416 | bytes */10   |
            """)
    void ranges(String range, String ifRange, int status, String contentRange, String body) throws IOException {
        Reply reply = reply("a.csv", 10, Map.of("Range", range, "If-Range", ifRange, "Accept-Encoding", "gzip"));
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        reply.body().writeTo(sent);
        assertThat(reply.status()).isEqualTo(status);
        assertThat(reply.headers().get("Content-Range")).isEqualTo(contentRange);
        assertThat(status == 416 ? null : sent.toString(UTF_8)).isEqualTo(body);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.csv | br, gzip          | "abc-gzip"
            a.csv | gzip;q=0.5, br    | "abc-gzip"
            a.csv | gzip;q=0          | "abc"
            a.csv | gzip; q=0.000, br | "abc"
            a.csv | identity          | "abc"
            a.png | gzip              | "abc"
            """)
    void eachEncodingHasItsOwnEtag(String name, String accepted, String etag) {
        assertThat(reply(name, 10, Map.of("Accept-Encoding", accepted)).headers())
                .containsEntry("ETag", etag);
        assertThat(reply(name, 10, Map.of("Accept-Encoding", accepted, "If-None-Match", "\"x\", W/" + etag))
                        .status())
                .isEqualTo(304);
        assertThat(reply(name, 10, Map.of("Accept-Encoding", accepted, "If-None-Match", "\"x\""))
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aFileThatEndsEarlyIsNotSentAsWhole() {
        Reply reply = reply("a.csv", 11, Map.of("Accept-Encoding", "gzip"));
        assertThatThrownBy(() -> reply.body().writeTo(new ByteArrayOutputStream()))
                .isInstanceOf(EOFException.class);
    }
}
