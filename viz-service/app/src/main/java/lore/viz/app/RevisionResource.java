package lore.viz.app;

import io.quarkus.vertx.http.Uncompressed;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import lore.core.api.Disclosure;
import lore.core.api.RevisionStatus;
import lore.core.storage.Artifact;
import lore.viz.api.FileReplies;
import lore.viz.api.RecordFilter;
import lore.viz.api.RecordPage;
import lore.viz.api.RecordQuery;
import lore.viz.api.Reply;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestStreamElementType;
import org.jspecify.annotations.Nullable;

/** One revision, named by its number, as "latest", or as "published" for the newest that succeeded. */
@Path("/api/v1/runs/{run}/revisions/{revision}")
@Produces(MediaType.APPLICATION_JSON)
public final class RevisionResource {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(150);
    private static final int LOOKS_BETWEEN_REPEATS = 80;

    private final Caller caller;
    private final SpatialQueries queries;

    RevisionResource(Caller caller, SpatialQueries queries) {
        this.caller = caller;
        this.queries = queries;
    }

    @GET
    @Operation(summary = "Gives a revision's state, stages and artifacts")
    public RevisionStatus inspect(@RestPath String run, @RestPath String revision) {
        return caller.runs().revision(run, caller.runs().number(run, revision));
    }

    /** An unchanged status is repeated now and then, so that a proxy does not take the stream for dead. */
    @GET
    @Path("events")
    @Blocking
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @RestStreamElementType(MediaType.APPLICATION_JSON)
    @Operation(summary = "Sends the revision's status whenever it changes, until it has ended or is held")
    public Multi<RevisionStatus> follow(@RestPath String run, @RestPath String revision) {
        Disclosure runs = caller.runs();
        RevisionStatus first = inspect(run, revision);
        AtomicReference<RevisionStatus> last = new AtomicReference<>(first);
        AtomicInteger looks = new AtomicInteger();
        Multi<RevisionStatus> later = Uni.createFrom()
                .item(() -> runs.revision(run, first.revision()))
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool())
                .repeat()
                .withDelay(BETWEEN_LOOKS)
                .whilst(status -> !status.state().isFinal())
                .filter(status ->
                        !status.equals(last.getAndSet(status)) || looks.incrementAndGet() % LOOKS_BETWEEN_REPEATS == 0)
                .onFailure()
                .recoverWithCompletion(); // the client connects again, and is then told what is wrong
        return Multi.createBy().concatenating().streams(Multi.createFrom().item(first), later);
    }

    @GET
    @Path("artifacts/{path:.+}")
    @Produces(MediaType.WILDCARD)
    @Uncompressed // FileReplies does that, since the ETag depends on it
    @Operation(summary = "Downloads a file that the revision wrote, such as disambiguated.csv")
    public Response artifact(
            @RestPath String run,
            @RestPath String revision,
            @RestPath String path,
            @Context HttpServerResponse response) {
        Disclosure runs = caller.runs();
        Reply reply =
                FileReplies.of(caller.head(), path, runs.file(run, runs.number(run, revision), new Artifact(path)));
        if (reply.headers().containsKey("Content-Encoding")) {
            response.headers().remove("Content-Encoding"); // Quarkus has put "identity" there, which would drop ours
        }
        return Responses.of(reply);
    }

    @GET
    @Path("records")
    @Operation(summary = "Pages through records; bbox is west,south,east,north, and after is the last page's next")
    public RecordPage records(
            @RestPath String run,
            @RestPath String revision,
            @RestQuery @Nullable String bbox,
            @RestQuery @Nullable String taxon,
            @RestQuery @Nullable String method,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String limit) {
        RecordQuery query = RecordQuery.of(RecordFilter.of(bbox, taxon, method), after, limit);
        int number = caller.runs().number(run, revision);
        return caller.runs().records(run, number, query::pageOf, () -> queries.records(run, number, query));
    }

    @GET
    @Path("ranges")
    @Produces("application/geo+json")
    @Operation(summary = "Gives the ranges as GeoJSON")
    public String ranges(@RestPath String run, @RestPath String revision) {
        return queries.ranges(run, caller.runs().number(run, revision));
    }
}
