package lore.core.api;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What both servers know of a request before its body.
 *
 * @param path as the router reads it, still encoded
 * @param peer the address that the connection came from
 */
public record RequestHead(String method, String path, String peer, Function<String, @Nullable String> headers) {
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.apply(name));
    }

    public boolean onlyReads() {
        return method.equals("GET") || method.equals("HEAD");
    }
}
