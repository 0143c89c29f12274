package lore.viz.app;

import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import lore.core.api.Disclosure;
import lore.core.api.RequestHead;
import lore.core.api.RunCatalog;
import lore.platform.AccessGuard;
import org.jspecify.annotations.Nullable;

/** The request that this thread is answering. It is the routes' only way to read runs. */
@Singleton
final class Caller {
    private final CurrentVertxRequest request;
    private final RunCatalog catalog;

    Caller(CurrentVertxRequest request, RunCatalog catalog) {
        this.request = request;
        this.catalog = catalog;
    }

    Disclosure runs() {
        return new Disclosure(catalog, AccessGuard.role(request.getCurrent()));
    }

    RequestHead head() {
        return AccessGuard.head(request.getCurrent());
    }

    /** As it was sent. */
    @Nullable
    String query() {
        return request.getCurrent().request().query();
    }
}
