package lore.platform;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.regex.Pattern;
import lore.core.Environment;
import lore.core.api.Access;
import lore.core.api.Problem;
import lore.core.storage.Json;
import org.eclipse.microprofile.config.ConfigProvider;

/** Stands before every route of every service, so that a new route is closed without anyone's remembering to. */
@Singleton
public final class AccessGuard {
    private static final Access ACCESS =
            new Access(Environment.find("LORE_TOKEN"), Environment.find("LORE_READ_TOKEN"));
    /** Health, and the dashboard's own files, which hold no data and have to load before anyone can sign in. */
    private static final Pattern OPEN =
            Pattern.compile("/q/health(/(live|ready|started))?|/|/assets/[a-z-]+\\.(js|css|svg)");

    private static final int BEFORE_ALL_ROUTES = 1000;

    static void requireSafeAddress() {
        String host = ConfigProvider.getConfig().getValue("quarkus.http.host", String.class);
        if (!ACCESS.needsToken() && !Access.isLoopback(host)) {
            throw new IllegalArgumentException("Set LORE_TOKEN to listen on " + host + ". Without it, only loopback.");
        }
    }

    void install(@Observes Filters filters) {
        filters.register(AccessGuard::check, BEFORE_ALL_ROUTES);
    }

    private static void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        context.response().putHeader("X-Content-Type-Options", "nosniff");
        Optional<Problem> refusal = OPEN.matcher(request.path()).matches()
                ? Optional.empty()
                : ACCESS.refusal(
                        request.method().name(),
                        request.getHeader("Authorization"),
                        request.authority() == null ? null : request.authority().toString(),
                        request.getHeader("Origin"));
        refusal.ifPresentOrElse(problem -> turnAway(context, problem), context::next);
    }

    public static boolean mayWrite(HttpServerRequest request) {
        return ACCESS.mayWrite(request.getHeader("Authorization"));
    }

    /** Answers a request that no route is to see. */
    public static void turnAway(RoutingContext context, Problem problem) {
        if (problem.status() == 401) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
        }
        context.request().resume(); // a client that is still sending would otherwise never see the answer
        context.response()
                .setStatusCode(problem.status())
                .putHeader("Content-Type", Problem.MEDIA_TYPE)
                .end(Json.write(problem));
    }
}
