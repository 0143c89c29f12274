package lore.platform.revisions;

import lore.core.api.Requests;
import lore.core.api.RunRequest;
import lore.core.settings.RunSettings;

/**
 * A revision that is asked for.
 *
 * @param restores the revision that it goes back to, or 0
 */
record NewRevision(RunRequest request, String cause, RecordsChosen records, int restores) {
    /** Whether the latest revision will do, if its request is the same. One that may be held will not do for a person. */
    boolean couldBe(RevisionRow latest) {
        return !Requests.settings(request).get(RunSettings.FORCE)
                && !(records == RecordsChosen.BY_A_PERSON && latest.isUnchecked())
                && (restores == 0 || restores == latest.number() || restores == latest.restores());
    }

    boolean isUnattendedAfter(RevisionRow latest) {
        return records == RecordsChosen.AUTOMATICALLY || (records == RecordsChosen.AS_BEFORE && latest.isUnchecked());
    }
}
