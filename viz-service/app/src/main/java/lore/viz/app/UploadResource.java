package lore.viz.app;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import lore.core.api.Refusal;
import lore.core.api.Upload;
import lore.platform.objects.Uploads;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** Input files, which a run then names by their digests. */
@Path(UploadResource.PATH)
@Produces(MediaType.APPLICATION_JSON)
public final class UploadResource {
    static final String PATH = "/api/v1/uploads";

    private final Uploads uploads;

    UploadResource(Uploads uploads) {
        this.uploads = uploads;
    }

    @POST
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(summary = "Stores a file, once for each content")
    public Upload upload(InputStream content) {
        return uploads.add(content);
    }

    @GET
    @Path("{sha256}")
    @Operation(summary = "Says whether a file is here already")
    public Upload find(@RestPath String sha256) {
        return uploads.find(sha256).orElseThrow(() -> Refusal.notFound("No file with that digest has been uploaded."));
    }
}
