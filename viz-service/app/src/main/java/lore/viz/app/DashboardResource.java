package lore.viz.app;

import io.quarkus.vertx.http.Compressed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import lore.viz.api.Routes;
import lore.viz.dashboard.Dashboard;
import lore.viz.dashboard.Pages;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The dashboard's pages, and the routes that only they use. */
@Path("/")
public final class DashboardResource {
    private final Routes routes;
    private final Caller caller;

    DashboardResource(StoredDashboardHost host, Caller caller) {
        this.routes = Dashboard.routes(host);
        this.caller = caller;
    }

    @GET
    @Operation(hidden = true)
    public Response home() throws IOException {
        return Responses.of(Pages.at("/"));
    }

    @GET
    @Path("assets/{name}")
    @Operation(hidden = true)
    public Response asset() throws IOException {
        return Responses.of(Pages.at(caller.head().path()));
    }

    @GET
    @Path(Dashboard.PREFIX + "/{rest:.+}")
    @Compressed
    @Operation(hidden = true)
    public Response read() throws IOException {
        return write(InputStream.nullInputStream());
    }

    @POST
    @Path(Dashboard.PREFIX + "/{rest:.+}")
    @Operation(hidden = true)
    public Response write(InputStream body) throws IOException {
        return Responses.of(routes.answer(caller.head(), caller.query(), body, caller.runs()));
    }
}
