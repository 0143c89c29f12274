package lore.viz.app;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import lore.core.api.JsonRequests;
import lore.core.api.Problem;
import lore.core.api.Refusal;
import lore.platform.AccessGuard;
import lore.platform.objects.Uploads;

/** Turns a body away by its stated length, before any of it is read into memory. */
@Singleton
final class BodyLimits {
    private static final int AFTER_ACCESS_GUARD = 900;

    void install(@Observes Filters filters) {
        filters.register(BodyLimits::check, AFTER_ACCESS_GUARD);
    }

    private static void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        long length = Long.parseLong(Objects.toString(request.getHeader("Content-Length"), "0"));
        try {
            if (request.path().equals(UploadResource.PATH)) {
                Uploads.LIMIT.require(length);
            } else {
                JsonRequests.requireWithinLimit(length);
            }
        } catch (Refusal e) {
            AccessGuard.turnAway(context, Problem.of(e));
            return;
        }
        context.next();
    }
}
