package lore.core.stage;

/** A source that a user of the results should credit. */
public record Citation(String text, String licence) {}
