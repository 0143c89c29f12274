package lore.viz.app;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import lore.core.BadInputException;
import lore.core.api.Problem;
import lore.core.storage.Json;
import lore.platform.Faults;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Every error as problem+json. What is not the caller's fault is told to the log, not to the caller. */
final class Problems {
    private static final Logger LOG = Logger.getLogger(Problems.class);

    @ServerExceptionMapper
    Response answer(Throwable fault) {
        Problem problem = problem(fault);
        return Response.status(problem.status())
                .type(Problem.MEDIA_TYPE)
                .entity(Json.write(problem))
                .build();
    }

    private static Problem problem(Throwable fault) {
        if (fault instanceof BadInputException bad) {
            return Problem.of(bad);
        }
        if (fault instanceof WebApplicationException web) {
            return Problem.of(web.getResponse().getStatus(), "/api/v1/openapi lists the routes and what they take.");
        }
        if (Faults.isPassing(fault)) {
            LOG.warn(Faults.describe(fault));
            return Problem.of(503, "The database or the object store did not answer. Try again.");
        }
        LOG.error("A request failed", fault);
        return Problem.of(500, "The request failed. The server's log says why.");
    }
}
