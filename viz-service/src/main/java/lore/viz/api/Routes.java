package lore.viz.api;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import lore.core.api.Disclosure;
import lore.core.api.PathTemplate;
import lore.core.api.Refusal;
import lore.core.api.RequestHead;
import org.jspecify.annotations.Nullable;

/** Paths and what answers them, free of any server, so that viz-service and {@code lore serve} can share them. */
public final class Routes {
    /** Gives a {@link Reply}, or a value to send as JSON. */
    public interface Handler {
        Object answer(Call call) throws IOException;
    }

    private record Route(String method, PathTemplate path, Handler handler) {}

    private final List<Route> routes = new ArrayList<>();

    /** The template is a {@link PathTemplate}'s. */
    public Routes add(String method, String template, Handler handler) {
        routes.add(new Route(method, new PathTemplate(template), handler));
        return this;
    }

    /** Each as "GET /api/v1/runs/{run}". */
    public List<String> registered() {
        return routes.stream().map(route -> route.method() + " " + route.path()).toList();
    }

    /** The query is as it was sent. A fault of the caller's is thrown as bad input. */
    public Reply answer(RequestHead head, @Nullable String query, InputStream body, Disclosure runs)
            throws IOException {
        for (Route route : routes) {
            Optional<Map<String, String>> parts = route.path().match(head.path());
            if (route.method().equals(head.onlyReads() ? "GET" : head.method()) && parts.isPresent()) {
                Map<String, String> values = parameters(Objects.toString(query, ""));
                parts.get().forEach((name, part) -> values.put(name, Call.decoded(part.replace("+", "%2B"))));
                Object answer = route.handler().answer(new Call(head, values, body, runs));
                return answer instanceof Reply reply ? reply : Reply.json(answer);
            }
        }
        throw Refusal.notFound("There is no such route.");
    }

    private static Map<String, String> parameters(String query) {
        Map<String, String> values = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] sides = pair.split("=", 2);
            values.put(Call.decoded(sides[0]), sides.length > 1 ? Call.decoded(sides[1]) : "");
        }
        return values;
    }
}
