package lore.viz.app;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import lore.viz.dashboard.Dashboard;
import lore.viz.dashboard.Pages;
import lore.viz.dashboard.Reply;
import lore.viz.dashboard.Routes;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The dashboard's pages, and the routes that only they use. */
@Path("/")
public final class DashboardResource {
    private final Routes routes;

    DashboardResource(StoredDashboardHost host) {
        this.routes = Dashboard.routes(host);
    }

    @GET
    @Operation(hidden = true)
    public Response home() {
        return response(Pages.at("/"));
    }

    @GET
    @Path("assets/{name}")
    @Operation(hidden = true)
    public Response asset(@Context HttpServerRequest request) {
        return response(Pages.at(request.path()));
    }

    @GET
    @Path(Dashboard.PREFIX + "/{rest:.+}")
    @Operation(hidden = true)
    public Response read(@Context HttpServerRequest request) throws IOException {
        return response(routes.answer("GET", request.path(), request.query(), InputStream.nullInputStream()));
    }

    @POST
    @Path(Dashboard.PREFIX + "/{rest:.+}")
    @Operation(hidden = true)
    public Response write(@Context HttpServerRequest request, InputStream body) throws IOException {
        return response(routes.answer("POST", request.path(), request.query(), body));
    }

    private static Response response(Reply reply) {
        Response.ResponseBuilder response = Response.status(reply.status()).entity(reply.body());
        reply.headers().forEach(response::header);
        return response.build();
    }
}
