package lore.platform;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.regex.Pattern;
import lore.core.api.Access;
import lore.core.api.AccessLevel;
import lore.core.api.Problem;
import lore.core.api.Refusal;
import lore.core.api.RequestHead;
import lore.core.api.WriteLog;
import lore.core.storage.Json;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.logging.Logger;

/** Stands before every route of every service, so that a new route is closed without anyone's remembering to. */
@Singleton
public final class AccessGuard {
    private static final Access ACCESS = Access.fromEnvironment();
    private static final Logger LOG = Logger.getLogger(AccessGuard.class);
    private static final String ROLE = "lore.role";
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
        RequestHead request = head(context);
        ACCESS.replyHeaders(request).forEach(context.response()::putHeader);
        if (ACCESS.isPreflight(request)) {
            context.response().setStatusCode(204).end();
            return;
        }
        if (!request.onlyReads()) {
            context.addEndHandler(end -> LOG.info(WriteLog.line(
                    request,
                    ACCESS.credential(request),
                    context.response().getStatusCode(),
                    context.response().headers().get("Location"))));
        }
        try {
            if (!OPEN.matcher(context.request().path()).matches()) {
                context.put(ROLE, ACCESS.admit(request));
            }
        } catch (Refusal e) {
            turnAway(context, Problem.of(e));
            return;
        }
        context.next();
    }

    public static RequestHead head(RoutingContext context) {
        HttpServerRequest request = context.request();
        // HTTP/2 has no Host header.
        String host = Objects.toString(request.authority(), "");
        return new RequestHead(
                request.method().name(),
                context.normalizedPath(),
                request.remoteAddress().hostAddress(),
                name -> name.equals("Host") ? host : request.getHeader(name));
    }

    public static AccessLevel role(RoutingContext context) {
        return context.get(ROLE, AccessLevel.READER);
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
