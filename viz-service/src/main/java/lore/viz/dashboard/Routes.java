package lore.viz.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lore.core.api.Refusal;
import org.jspecify.annotations.Nullable;

/** Paths and what answers them, free of any server, so that viz-service and {@code lore serve} can share them. */
public final class Routes {
    /** Gives a {@link Reply}, or a value to send as JSON. */
    public interface Handler {
        Object answer(Call call) throws IOException;
    }

    private record Route(String method, Pattern path, List<String> names, Handler handler) {}

    private static final Pattern PART = Pattern.compile("\\{(\\w+)\\+?}");

    private final List<Route> routes = new ArrayList<>();

    /** In a template, {name} stands for one part of the path and {name+} for the rest of it. */
    public Routes add(String method, String template, Handler handler) {
        List<String> names =
                PART.matcher(template).results().map(part -> part.group(1)).toList();
        String path = PART.matcher(template).replaceAll(part -> part.group().endsWith("+}") ? "(.+)" : "([^/]+)");
        routes.add(new Route(method, Pattern.compile(path), names, handler));
        return this;
    }

    /** The path and query are as they were sent. A fault of the caller's is thrown as bad input. */
    public Reply answer(String method, String path, @Nullable String query, InputStream body) throws IOException {
        for (Route route : routes) {
            Matcher parts = route.path().matcher(path);
            if (route.method().equals(method) && parts.matches()) {
                Map<String, String> values = parameters(Objects.toString(query, ""));
                for (int i = 0; i < route.names().size(); i++) {
                    values.put(
                            route.names().get(i),
                            Call.decoded(parts.group(i + 1).replace("+", "%2B")));
                }
                Object answer = route.handler().answer(new Call(values, body));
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
