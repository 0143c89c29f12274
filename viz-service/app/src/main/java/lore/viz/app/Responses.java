package lore.viz.app;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import lore.core.api.Submitted;
import lore.viz.api.Reply;
import org.jboss.resteasy.reactive.RestResponse;

/** Answers, as Quarkus takes them. */
final class Responses {
    private Responses() {}

    static Response of(Reply reply) {
        Response.ResponseBuilder response = Response.status(reply.status());
        reply.headers().forEach(response::header);
        return (reply.hasBody() ? response.entity((StreamingOutput) reply.body()::writeTo) : response).build();
    }

    static RestResponse<Submitted> of(Submitted submitted) {
        return RestResponse.ResponseBuilder.create(
                        submitted.created() ? RestResponse.Status.CREATED : RestResponse.Status.OK, submitted)
                .header("Location", submitted.location())
                .build();
    }
}
