package lore.platform.revisions;

import java.util.UUID;

/** One revision of one run. The run goes by its id, since a deleted run's tag may be used again. */
public record RevisionKey(UUID run, int number) {
    /** Where a run's artifacts are, each under its digest, so that revisions share what has not changed. */
    static String prefix(UUID run) {
        return "runs/" + run + "/";
    }

    String objectKey(String sha256) {
        return prefix(run) + sha256;
    }
}
