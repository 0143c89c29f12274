package lore.core.api;

/** A file that a server holds, known by its content. */
public record Upload(String sha256, long size) {}
