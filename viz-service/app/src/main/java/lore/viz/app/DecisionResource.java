package lore.viz.app;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.function.ObjIntConsumer;
import lore.core.api.RevisionStatus;
import lore.core.api.Submitted;
import lore.platform.revisions.Decisions;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** What a person decides about a revision. */
@Path("/api/v1/runs/{run}/revisions/{revision}")
@Produces(MediaType.APPLICATION_JSON)
public final class DecisionResource {
    private final Caller caller;
    private final Decisions decisions;

    DecisionResource(Caller caller, Decisions decisions) {
        this.caller = caller;
        this.decisions = decisions;
    }

    @POST
    @Path("approve")
    @Operation(summary = "Has a held revision published")
    public RevisionStatus approve(@RestPath String run, @RestPath String revision) {
        return after(decisions::approve, run, revision);
    }

    @POST
    @Path("reject")
    @Operation(summary = "Sets a held revision aside, so that later ones do not build on it")
    public RevisionStatus reject(@RestPath String run, @RestPath String revision) {
        return after(decisions::reject, run, revision);
    }

    @POST
    @Path("restore")
    @Operation(
            summary =
                    "Goes back to this revision's inputs and model, as a new revision; 200 when the run is there already")
    public RestResponse<Submitted> restore(@RestPath String run, @RestPath String revision) {
        return Responses.of(decisions.restore(run, caller.runs().number(run, revision)));
    }

    private RevisionStatus after(ObjIntConsumer<String> decision, String run, String revision) {
        int number = caller.runs().number(run, revision);
        decision.accept(run, number);
        return caller.runs().revision(run, number);
    }
}
