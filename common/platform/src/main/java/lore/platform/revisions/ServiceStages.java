package lore.platform.revisions;

import java.util.List;
import lore.core.api.RunRequest;
import lore.core.settings.Settings;
import lore.core.stage.Progress;
import lore.core.stage.Stage;

/** What a service's one class gives the platform. */
public interface ServiceStages {
    /** The stages that this service runs for a revision, in order. */
    List<Stage> stages(Work work);

    /** The request with all that it lacks downloaded and uploaded. Only the first service has anything to do. */
    default RunRequest complete(Work work) {
        return work.request();
    }

    /** A revision in a service's hands. */
    record Work(String run, RevisionKey key, RunRequest request, Settings settings, Progress progress) {}
}
