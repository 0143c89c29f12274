package lore.core.api;

/** The answer to a request for a revision. When nothing had changed, it is the one that was there already. */
public record Submitted(String run, int revision, boolean created) {}
