package lore.viz.app;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import lore.core.api.MediaTypes;
import lore.core.api.Paging;
import lore.core.api.Refusal;
import lore.core.api.RevisionStatus;
import lore.core.storage.Artifact;
import lore.core.storage.Transfers;
import lore.platform.AccessGuard;
import lore.platform.revisions.StoredCatalog;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestStreamElementType;
import org.jspecify.annotations.Nullable;

/** One revision, named by its number, as "latest", or as "published" for the newest that succeeded. */
@Path("/api/v1/runs/{run}/revisions/{revision}")
public final class RevisionResource {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(150);
    private static final int LOOKS_BETWEEN_REPEATS = 80;

    /** The files that --generalize-km applies to, and those with no positions in them. */
    private static final Pattern BLURRED =
            Pattern.compile("(disambiguated|review|changes)\\.csv|manifest\\.json|report\\.html|(figures|exports)/.+");

    private final StoredCatalog catalog;
    private final SpatialQueries queries;

    RevisionResource(StoredCatalog catalog, SpatialQueries queries) {
        this.catalog = catalog;
        this.queries = queries;
    }

    @GET
    @Operation(summary = "Gives a revision's state, stages and artifacts")
    public RevisionStatus inspect(@RestPath String run, @RestPath String revision) {
        return catalog.revision(run, catalog.number(run, revision));
    }

    /** An unchanged status is repeated now and then, so that a proxy does not take the stream for dead. */
    @GET
    @Path("events")
    @Blocking
    @RestStreamElementType(MediaType.APPLICATION_JSON)
    @Operation(summary = "Sends the revision's status whenever it changes, until it has ended")
    public Multi<RevisionStatus> follow(@RestPath String run, @RestPath String revision) {
        RevisionStatus first = inspect(run, revision);
        AtomicReference<RevisionStatus> last = new AtomicReference<>(first);
        AtomicInteger looks = new AtomicInteger();
        Multi<RevisionStatus> later = Uni.createFrom()
                .item(() -> catalog.revision(run, first.revision()))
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
    @Operation(summary = "Downloads a file that the revision wrote, such as disambiguated.csv")
    public Response artifact(
            @RestPath String run, @RestPath String revision, @RestPath String path, HttpServerRequest request) {
        withholdExactPositions(request, run, revision, BLURRED.matcher(path).matches());
        InputStream content = catalog.open(run, catalog.number(run, revision), new Artifact(path));
        StreamingOutput body = out -> {
            try (content) {
                Transfers.copy(content, out);
            }
        };
        return Response.ok(body)
                .type(MediaTypes.of(path))
                // report.html holds users' text, so it is given no access to this server.
                .header("Content-Security-Policy", "sandbox allow-scripts allow-popups allow-downloads")
                .build();
    }

    @GET
    @Path("records")
    @Operation(summary = "Pages through records; bbox is west,south,east,north, and after is the last page's next")
    public SpatialQueries.Page records(
            @RestPath String run,
            @RestPath String revision,
            @RestQuery @Nullable String bbox,
            @RestQuery @Nullable String taxon,
            @RestQuery @Nullable String method,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String limit,
            HttpServerRequest request) {
        withholdExactPositions(request, run, revision, false);
        RecordFilter filter = RecordFilter.of(bbox, taxon, method);
        return queries.records(
                catalog.published(run, catalog.number(run, revision)),
                filter,
                after == null ? 0 : Paging.number("after", after, 0, Long.MAX_VALUE),
                Paging.limit(limit));
    }

    @GET
    @Path("ranges")
    @Produces("application/geo+json")
    @Operation(summary = "Gives the ranges as GeoJSON")
    public String ranges(@RestPath String run, @RestPath String revision) {
        return queries.ranges(catalog.published(run, catalog.number(run, revision)));
    }

    /** A run that blurs its records now does so for its earlier revisions too, by closing them to readers. */
    private void withholdExactPositions(
            HttpServerRequest request, String run, String revision, boolean blurredIfAsked) {
        if (AccessGuard.mayWrite(request)) {
            return;
        }
        boolean exact = catalog.generalises(run, catalog.number(run, revision))
                ? !blurredIfAsked
                : catalog.generalises(run, catalog.number(run, "latest"));
        if (exact) {
            throw new Refusal(
                    403,
                    run
                            + " blurs its records, and this holds their exact positions. It takes the token that may write.");
        }
    }
}
