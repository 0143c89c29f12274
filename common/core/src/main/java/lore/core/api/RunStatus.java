package lore.core.api;

/**
 * A standing project.
 *
 * @param latest its newest revision, whatever its state
 * @param published the number of its newest revision that succeeded, or 0
 * @param sensitivity what is hidden from the read-only token
 */
public record RunStatus(String run, RevisionStatus latest, int published, Sensitivity sensitivity) {}
