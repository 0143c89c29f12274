package lore.core.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The answer to a request for a revision. When nothing had changed, it is the one that was there already. */
public record Submitted(String run, int revision, boolean created) {
    /** The revision's address on its server. */
    public String location() {
        return "/api/v1/runs/" + URLEncoder.encode(run, UTF_8).replace("+", "%20") + "/revisions/" + revision;
    }
}
