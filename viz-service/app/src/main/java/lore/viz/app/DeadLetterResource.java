package lore.viz.app;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import lore.core.api.Disclosure;
import lore.core.api.Paging;
import lore.platform.events.DeadLetters;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Events that no service could handle. */
@Path("/api/v1/dead-letters")
@Produces(MediaType.APPLICATION_JSON)
public final class DeadLetterResource {
    private final DeadLetters deadLetters;

    private final Caller caller;

    DeadLetterResource(DeadLetters deadLetters, Caller caller) {
        this.caller = caller;
        this.deadLetters = deadLetters;
    }

    @GET
    @Operation(summary = "Lists dead letters, the newest first")
    public List<DeadLetters.DeadLetter> list(@RestQuery @Nullable String limit, @RestQuery @Nullable String offset) {
        Disclosure runs = caller.runs();
        return deadLetters.list(Paging.limit(limit), Paging.offset(offset)).stream()
                .map(letter -> letter.withText(runs.freeText(letter.key())))
                .toList();
    }

    @POST
    @Path("{id}/replay")
    @Operation(summary = "Sends a dead letter to its topic again, and resumes the revision that failed with it")
    public DeadLetters.DeadLetter replay(@RestPath String id) {
        return deadLetters.replay(Paging.number("id", id, 1, Long.MAX_VALUE));
    }
}
