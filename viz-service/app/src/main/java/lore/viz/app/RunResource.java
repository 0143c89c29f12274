package lore.viz.app;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import lore.core.api.Paging;
import lore.core.api.RevisionStatus;
import lore.core.api.RunCatalog;
import lore.core.api.RunRequest;
import lore.core.api.RunStatus;
import lore.core.api.Submitted;
import lore.platform.downloads.NewRecords;
import lore.platform.revisions.Runs;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Runs: standing projects, each known by its tag. */
@Path("/api/v1/runs")
public final class RunResource {
    private final RunCatalog catalog;
    private final Runs runs;
    private final NewRecords newRecords;

    RunResource(RunCatalog catalog, Runs runs, NewRecords newRecords) {
        this.catalog = catalog;
        this.runs = runs;
        this.newRecords = newRecords;
    }

    @GET
    @Operation(summary = "Lists runs, the most recently changed first")
    public List<RunStatus> list(@RestQuery @Nullable String limit, @RestQuery @Nullable String offset) {
        return catalog.runs(Paging.limit(limit), Paging.offset(offset));
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Creates a run, or a new revision of the run with that tag; 200 when nothing has changed")
    public RestResponse<Submitted> submit(RunRequest request) {
        return answer(runs.submit(request));
    }

    @GET
    @Path("{run}")
    @Operation(summary = "Says where a run stands")
    public RunStatus inspect(@RestPath String run) {
        return catalog.run(run);
    }

    @DELETE
    @Path("{run}")
    @Operation(summary = "Deletes a run with all its revisions")
    public void delete(@RestPath String run) {
        runs.delete(run);
    }

    @POST
    @Path("{run}/downloads")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Revises a run with newer records: a GBIF download's key or DOI, or an uploaded file")
    public RestResponse<Submitted> addDownload(@RestPath String run, NewRecords.Source source) {
        return answer(newRecords.add(run, source));
    }

    @POST
    @Path("{run}/cancel")
    @Operation(summary = "Cancels the revision under way, and those that wait")
    public RunStatus cancel(@RestPath String run) {
        runs.cancel(run);
        return catalog.run(run);
    }

    @POST
    @Path("{run}/retry")
    @Operation(summary = "Takes up a failed or cancelled revision where it stopped")
    public RunStatus retry(@RestPath String run) {
        runs.retry(run);
        return catalog.run(run);
    }

    @GET
    @Path("{run}/revisions")
    @Operation(summary = "Lists a run's revisions, the newest first")
    public List<RevisionStatus> revisions(
            @RestPath String run, @RestQuery @Nullable String limit, @RestQuery @Nullable String offset) {
        return catalog.revisions(run, Paging.limit(limit), Paging.offset(offset));
    }

    private static RestResponse<Submitted> answer(Submitted submitted) {
        return RestResponse.status(
                submitted.created() ? RestResponse.Status.CREATED : RestResponse.Status.OK, submitted);
    }
}
