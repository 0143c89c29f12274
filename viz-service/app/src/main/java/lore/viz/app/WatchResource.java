package lore.viz.app;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import lore.platform.downloads.Watches;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** Whether a run follows GBIF by itself. */
@Path("/api/v1/runs/{run}/watch")
@Produces(MediaType.APPLICATION_JSON)
public final class WatchResource {
    private final Watches watches;

    WatchResource(Watches watches) {
        this.watches = watches;
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Makes the run follow the server's GBIF account, or ask for a download on a schedule")
    public Watches.Watch set(@RestPath String run, Watches.Order order) {
        return watches.set(run, order);
    }

    @GET
    @Operation(summary = "Says when GBIF was last asked, and what went wrong if anything did")
    public Watches.Watch inspect(@RestPath String run) {
        return watches.get(run);
    }

    @DELETE
    @Operation(summary = "Stops watching")
    public void remove(@RestPath String run) {
        watches.remove(run);
    }
}
