package lore.viz.app;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import lore.core.api.Paging;
import lore.core.api.RevisionStatus;
import lore.core.api.RunRequest;
import lore.core.api.RunStatus;
import lore.core.api.Submitted;
import lore.platform.downloads.NewRecords;
import lore.platform.revisions.RecordsChosen;
import lore.platform.revisions.Runs;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Runs: standing projects, each known by its tag. */
@Path("/api/v1/runs")
@Produces(MediaType.APPLICATION_JSON)
public final class RunResource {
    private final Caller caller;
    private final Runs runs;
    private final NewRecords newRecords;

    RunResource(Caller caller, Runs runs, NewRecords newRecords) {
        this.caller = caller;
        this.runs = runs;
        this.newRecords = newRecords;
    }

    @GET
    @Operation(summary = "Lists runs, the most recently changed first")
    public List<RunStatus> list(@RestQuery @Nullable String limit, @RestQuery @Nullable String offset) {
        return caller.runs().runs(Paging.limit(limit), Paging.offset(offset));
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Creates a run, or a new revision of the run with that tag; 200 when nothing has changed")
    public RestResponse<Submitted> submit(RunRequest request) {
        return Responses.of(runs.submit(request));
    }

    @GET
    @Path("{run}")
    @Operation(summary = "Says where a run stands")
    public RunStatus inspect(@RestPath String run) {
        return caller.runs().run(run);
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
        return Responses.of(newRecords.add(run, source, RecordsChosen.BY_A_PERSON));
    }

    @POST
    @Path("{run}/cancel")
    @Operation(summary = "Cancels the revision under way, and those that wait")
    public RunStatus cancel(@RestPath String run) {
        runs.cancel(run);
        return caller.runs().run(run);
    }

    @POST
    @Path("{run}/retry")
    @Operation(summary = "Takes up a failed or cancelled revision where it stopped")
    public RunStatus retry(@RestPath String run) {
        runs.retry(run);
        return caller.runs().run(run);
    }

    @GET
    @Path("{run}/revisions")
    @Operation(summary = "Lists a run's revisions, the newest first")
    public List<RevisionStatus> revisions(
            @RestPath String run, @RestQuery @Nullable String limit, @RestQuery @Nullable String offset) {
        return caller.runs().revisions(run, Paging.limit(limit), Paging.offset(offset));
    }

    @DELETE
    @Path("{run}/sensitivity")
    @Operation(summary = "Forgets the blurring that was asked for before the published revision")
    public RunStatus resetSensitivity(@RestPath String run) {
        runs.resetSensitivity(run);
        return caller.runs().run(run);
    }
}
