package lore.predict;

/** What a stage of the work after the split starts from. */
public enum Source {
    /** The run that it is part of. It does nothing unless that run's settings ask for it. */
    PIPELINE,
    /** A finished run, and its command's own flags. */
    FINISHED_RUN,
    /** The files that its command's flags name. */
    FILES
}
