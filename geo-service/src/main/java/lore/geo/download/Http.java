package lore.geo.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import lore.core.Text;
import lore.core.settings.DownloadSettings;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.storage.Json;
import org.jspecify.annotations.Nullable;

/** Requests that time out, follow redirects, and are tried again when the fault may pass. */
final class Http {
    /** One try at something. */
    interface Attempt<T> {
        T run() throws IOException;
    }

    /** The server answered, but not with success. */
    static final class Refused extends IOException {
        private static final long serialVersionUID = 1;

        final int status;
        final String reason;
        private final @Nullable Duration wait;

        private Refused(URI address, int status, String reason, @Nullable Duration wait) {
            super(address + " answered " + status + (reason.isEmpty() ? "" : ": " + reason));
            this.status = status;
            this.reason = reason;
            this.wait = wait;
        }

        boolean mayPass() {
            return status == 408 || status == 429 || status >= 500;
        }
    }

    private static final String USER_AGENT =
            "LORE-JVM/" + Objects.toString(Http.class.getPackage().getImplementationVersion(), "dev")
                    + " (occurrence record disambiguation)";
    private static final int TIMEOUT_MILLIS = 60_000;
    private static final int MOST_REDIRECTS = 10;
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    private final int retries;
    private final Progress progress;

    Http(Settings settings, Progress progress) {
        this.retries = settings.get(DownloadSettings.RETRIES);
        this.progress = progress;
    }

    Progress progress() {
        return progress;
    }

    JsonNode json(URI address, Map<String, String> headers) throws IOException {
        return retrying(() -> {
            String text = text(open("GET", address, headers, ""));
            if (!text.stripLeading().startsWith("{")) {
                throw new IOException(address + " did not answer with JSON. Is a proxy or a sign-in page in the way?");
            }
            return Json.MAPPER.readTree(text);
        });
    }

    /** In bytes; -1 when the server will not say. */
    long size(URI address) throws IOException {
        try {
            return retrying(() -> open("HEAD", address, Map.of(), "").getContentLengthLong());
        } catch (Refused e) {
            return -1; // some servers refuse HEAD alone, and GET will show any real fault
        }
    }

    static String text(HttpURLConnection answer) throws IOException {
        try (InputStream in = answer.getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    <T> T retrying(Attempt<T> attempt) throws IOException {
        return retrying(attempt, () -> 0);
    }

    /** A try that took {@code done} higher than ever before does not count as a failure. */
    <T> T retrying(Attempt<T> attempt, LongSupplier done) throws IOException {
        long best = done.getAsLong();
        for (int failures = 0; ; failures++) {
            try {
                return attempt.run();
            } catch (FileSystemException e) {
                throw e;
            } catch (IOException e) {
                if (done.getAsLong() > best) {
                    best = done.getAsLong();
                    failures = 0;
                }
                if (failures >= retries || (e instanceof Refused refused && !refused.mayPass())) {
                    throw e;
                }
                Duration wait = e instanceof Refused refused && refused.wait != null ? refused.wait : backOff(failures);
                progress.note(
                        Text.format("  %s. Trying again in %.0f s.", describe(e), Math.ceil(wait.toMillis() / 1e3)));
                pause(wait);
            }
        }
    }

    /** Half a second, doubling to about a minute. */
    static Duration backOff(int failures) {
        return Duration.ofMillis(500L << Math.min(failures, 7));
    }

    static String describe(IOException fault) {
        return fault instanceof UnknownHostException
                ? fault.getMessage() + " could not be reached"
                : Objects.toString(fault.getMessage(), fault.toString()).replaceFirst("\\.$", "");
    }

    static void pause(Duration wait) {
        try {
            Thread.sleep(wait.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** One try. A request with a login is never redirected, so that the password goes nowhere else. */
    static HttpURLConnection open(String method, URI address, Map<String, String> headers, String body)
            throws IOException {
        URI current = address;
        for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
            HttpURLConnection connection = send(method, current, headers, body);
            int status = connection.getResponseCode();
            if (status / 100 == 2) {
                return connection;
            }
            String location = connection.getHeaderField("Location");
            if (status / 100 != 3 || location == null || headers.containsKey("Authorization")) {
                throw new Refused(address, status, reason(connection), waitAskedBy(connection));
            }
            connection.disconnect();
            URI next = current.resolve(location.replace(" ", "%20"));
            if (!Set.of("https", current.getScheme().equals("https") ? "" : "http")
                    .contains(String.valueOf(next.getScheme()))) {
                throw new Refused(address, status, "it redirects to " + next + ", which is not secure", null);
            }
            current = next;
        }
        throw new Refused(address, 310, "too many redirects", null);
    }

    private static HttpURLConnection send(String method, URI address, Map<String, String> headers, String body)
            throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty("User-Agent", USER_AGENT);
        connection.setRequestProperty("Accept", "*/*");
        headers.forEach(connection::setRequestProperty);
        if (!body.isEmpty()) {
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body.getBytes(UTF_8));
            }
        }
        return connection;
    }

    /** The start of a plain-text answer. A web page would only be noise. */
    private static String reason(HttpURLConnection refusal) throws IOException {
        try (InputStream in = refusal.getErrorStream()) {
            String text = in == null ? "" : new String(in.readNBytes(300), UTF_8).strip();
            return text.startsWith("<") ? "" : text.replaceAll("\\s+", " ");
        }
    }

    private static @Nullable Duration waitAskedBy(HttpURLConnection refusal) throws IOException {
        long now = System.currentTimeMillis();
        long seconds = refusal.getHeaderFieldLong("Retry-After", -1);
        long reset = refusal.getResponseCode() == 429 ? 1000 * refusal.getHeaderFieldLong("X-RateLimit-Reset", 0) : 0;
        long until = seconds >= 0 ? now + 1000 * seconds : refusal.getHeaderFieldDate("Retry-After", reset);
        return until < now ? null : Duration.ofMillis(Math.min(until - now, LONGEST_WAIT.toMillis()));
    }
}
