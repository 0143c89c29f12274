package lore.viz.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Optional;
import lore.core.BadInputException;
import lore.core.api.Disclosure;
import lore.core.api.JsonRequests;
import lore.core.api.Paging;
import lore.core.api.RequestHead;

/**
 * A request, whichever server took it.
 *
 * @param values the parts of its path that the route names, and its query's parameters, decoded
 * @param runs as this caller may see them
 */
public record Call(RequestHead head, Map<String, String> values, InputStream body, Disclosure runs) {

    static String decoded(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("The address is not properly encoded.", e);
        }
    }

    public String text(String name) {
        return find(name).orElseThrow(() -> new BadInputException("The request needs " + name + "."));
    }

    public Optional<String> find(String name) {
        return Optional.ofNullable(values.get(name));
    }

    public int limit() {
        return Paging.limit(values.get("limit"));
    }

    public int offset() {
        return Paging.offset(values.get("offset"));
    }

    /** The number of the revision that the path names. */
    public int revision() {
        return runs.number(text("run"), text("revision"));
    }

    public int number(String name, int most) {
        return (int) Paging.number(name, text(name), 0, most);
    }

    public <T> T json(Class<T> type) throws IOException {
        return JsonRequests.read(body, type);
    }
}
