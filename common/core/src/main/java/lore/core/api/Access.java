package lore.core.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who may call the API. With tokens, a request must carry one. Without any, it must be addressed to loopback, and a
 * web page from elsewhere may not make it, so that a browser cannot be used as the way in.
 */
public final class Access {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[?::1]?)(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String BEARER = "Bearer ";

    private final Optional<String> writeToken;
    private final Optional<String> readToken;

    public Access(Optional<String> writeToken, Optional<String> readToken) {
        this.writeToken = writeToken.map(String::strip);
        this.readToken = readToken.map(String::strip);
    }

    public boolean needsToken() {
        return writeToken.isPresent() || readToken.isPresent();
    }

    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    /** Why a request is turned away, if it is. A header that was not sent is null. */
    public Optional<Problem> refusal(
            String method, @Nullable String authorization, @Nullable String host, @Nullable String origin) {
        if (!needsToken()) {
            boolean local = host != null && isLoopback(host) && (origin == null || origin.equals("http://" + host));
            return local
                    ? Optional.empty()
                    : Optional.of(Problem.of(403, "This server has no token, so it answers only its own machine."));
        }
        String given = tokenIn(authorization);
        if (matches(writeToken, given)) {
            return Optional.empty();
        }
        if (!matches(readToken, given)) {
            return Optional.of(Problem.of(
                    401, "The server needs its token: set LORE_TOKEN, or send \"Authorization: Bearer <token>\"."));
        }
        return Set.of("GET", "HEAD").contains(method)
                ? Optional.empty()
                : Optional.of(Problem.of(403, "This token may only read."));
    }

    /** For a request that has been let in. */
    public boolean mayWrite(@Nullable String authorization) {
        return !needsToken() || matches(writeToken, tokenIn(authorization));
    }

    private static String tokenIn(@Nullable String authorization) {
        return authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? authorization.substring(BEARER.length()).strip()
                : "";
    }

    private static boolean matches(Optional<String> token, String given) {
        return token.isPresent()
                && MessageDigest.isEqual(given.getBytes(UTF_8), token.get().getBytes(UTF_8));
    }
}
