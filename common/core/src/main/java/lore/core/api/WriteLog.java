package lore.core.api;

import lore.core.Text;
import org.jspecify.annotations.Nullable;

/** The log's line for a request that would change something. */
public final class WriteLog {
    /** Tokens are shared, so the person's name comes from a proxy that signs people in, or from the lore command. */
    public static final String USER_HEADER = "X-Forwarded-User";

    private WriteLog() {}

    /** The credential is as {@link Access#credential} names it, and the location is that of what was created. */
    public static String line(RequestHead request, String credential, int status, @Nullable String location) {
        String line = Text.format(
                "%s %.300s: %d%s, by %.100s with %s, from %s%.200s",
                request.method(),
                request.path(),
                status,
                location == null ? "" : " " + location,
                request.header(USER_HEADER).orElse("an unnamed user"),
                credential,
                request.peer(),
                request.header("X-Forwarded-For")
                        .map(client -> " for " + client)
                        .orElse(""));
        return line.replaceAll("\\p{Cc}", "?");
    }
}
