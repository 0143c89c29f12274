package lore.core.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lore.core.BadInputException;
import lore.core.Environment;

/**
 * Who may call the API. With tokens, a request must carry one. Without any, it must be addressed to loopback, and a
 * web page from elsewhere may not make it, so that a browser cannot be used as the way in. {@link Disclosure}
 * says what a reader may see.
 */
public final class Access {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[?::1]?)(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String BEARER = "Bearer ";

    private final Optional<String> writeToken;
    private final Optional<String> readToken;
    private final Set<String> origins;

    /** The origins are those of other sites whose pages may call the API. With tokens, "*" stands for any. */
    public Access(Optional<String> writeToken, Optional<String> readToken, List<String> origins) {
        this.writeToken = writeToken.map(String::strip);
        this.readToken = readToken.map(String::strip);
        this.origins = origins.stream().map(this::origin).collect(Collectors.toSet());
    }

    public static Access fromEnvironment() {
        return new Access(
                Environment.find("LORE_TOKEN"),
                Environment.find("LORE_READ_TOKEN"),
                Pattern.compile("[,\\s]+")
                        .splitAsStream(Environment.find("LORE_CORS_ORIGINS").orElse(""))
                        .filter(origin -> !origin.isEmpty())
                        .toList());
    }

    /** As a browser spells it. */
    private String origin(String given) {
        String origin = given.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
        if (!origin.matches("https?://[\\w.:\\[\\]-]+") && !(origin.equals("*") && needsToken())) {
            throw new BadInputException("LORE_CORS_ORIGINS has \"" + given
                    + "\". List origins such as https://portal.example.org, or * on a server that has a token.");
        }
        return origin.replaceFirst("^(http:.*):80$|^(https:.*):443$", "$1$2");
    }

    public boolean needsToken() {
        return writeToken.isPresent() || readToken.isPresent();
    }

    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    /** The caller's role, or a {@link Refusal} if the caller may not make this request. */
    public AccessLevel admit(RequestHead request) {
        AccessLevel role = needsToken() ? roleOfToken(request) : roleWithoutToken(request);
        if (role == AccessLevel.READER && !request.onlyReads()) {
            throw new Refusal(
                    403, needsToken() ? "This token may only read." : "A page of another site may only read.");
        }
        if (role == AccessLevel.READER && !Disclosure.isOpenToReaders(request.path())) {
            throw new Refusal(403, "This route is not one that a reader may use.");
        }
        return role;
    }

    /** Which token the request carries, in words. */
    public String credential(RequestHead request) {
        String given = tokenIn(request);
        if (matches(writeToken, given)) {
            return "the write token";
        }
        return matches(readToken, given) ? "the read-only token" : "no valid token";
    }

    /** A browser asks this, without a token, before it sends another site's request. The answer is an empty 204. */
    public boolean isPreflight(RequestHead request) {
        return request.method().equals("OPTIONS") && allowedOrigin(request).isPresent();
    }

    /** For every reply, a refusal too. */
    public Map<String, String> replyHeaders(RequestHead request) {
        Map<String, String> headers =
                new HashMap<>(Map.of("X-Content-Type-Options", "nosniff", "Vary", "Origin, Accept-Encoding"));
        allowedOrigin(request).ifPresent(origin -> {
            headers.put("Access-Control-Allow-Origin", origin);
            headers.put("Access-Control-Expose-Headers", "ETag, Content-Range, Accept-Ranges, Location");
        });
        if (isPreflight(request)) {
            headers.put("Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, DELETE");
            headers.put("Access-Control-Allow-Headers", "Authorization, Content-Type, Range, If-Range, If-None-Match");
            headers.put("Access-Control-Max-Age", "600");
        }
        return headers;
    }

    private Optional<String> allowedOrigin(RequestHead request) {
        return request.header("Origin").filter(origin -> origins.contains(origin) || origins.contains("*"));
    }

    private AccessLevel roleOfToken(RequestHead request) {
        if (matches(writeToken, tokenIn(request))) {
            return AccessLevel.WRITER;
        }
        if (matches(readToken, tokenIn(request))) {
            return AccessLevel.READER;
        }
        throw new Refusal(
                401, "The server needs its token: set LORE_TOKEN, or send \"Authorization: Bearer <token>\".");
    }

    private AccessLevel roleWithoutToken(RequestHead request) {
        String host = request.header("Host").orElse("");
        if (isLoopback(host)
                && request.header("Origin").map(("http://" + host)::equals).orElse(true)) {
            return AccessLevel.WRITER;
        }
        if (isLoopback(host) && allowedOrigin(request).isPresent()) {
            return AccessLevel.READER;
        }
        throw new Refusal(403, "This server has no token, so it answers only its own machine.");
    }

    private static String tokenIn(RequestHead request) {
        return request.header("Authorization")
                .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(header -> header.substring(BEARER.length()).strip())
                .orElse("");
    }

    private static boolean matches(Optional<String> token, String given) {
        return token.isPresent()
                && MessageDigest.isEqual(given.getBytes(UTF_8), token.get().getBytes(UTF_8));
    }
}
