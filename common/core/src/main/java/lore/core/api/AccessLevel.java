package lore.core.api;

/** What a request's token allows. On a server without tokens, the machine's own users are writers. */
public enum AccessLevel {
    READER,
    WRITER
}
