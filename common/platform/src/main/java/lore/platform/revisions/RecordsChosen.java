package lore.platform.revisions;

/** Who chose a new revision's records. It decides whether the revision may be held. */
public enum RecordsChosen {
    BY_A_PERSON,
    /** By the inbox, the watcher or an event. */
    AUTOMATICALLY,
    /** They are the last revision's, as after a review, and are held if those would be. */
    AS_BEFORE
}
