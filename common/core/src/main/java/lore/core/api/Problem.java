package lore.core.api;

import lore.core.BadInputException;

/** An error as RFC 9457 lays it out. */
public record Problem(String title, int status, String detail) {
    public static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(int status, String detail) {
        String title =
                switch (status) {
                    case 401 -> "Unauthorized";
                    case 403 -> "Forbidden";
                    case 404 -> "Not Found";
                    case 405 -> "Method Not Allowed";
                    case 406 -> "Not Acceptable";
                    case 409 -> "Conflict";
                    case 413 -> "Content Too Large";
                    case 415 -> "Unsupported Media Type";
                    case 416 -> "Range Not Satisfiable";
                    case 429 -> "Too Many Requests";
                    case 503 -> "Service Unavailable";
                    default -> status < 500 ? "Bad Request" : "Internal Server Error";
                };
        return new Problem(title, status, detail);
    }

    public static Problem of(BadInputException fault) {
        return of(fault instanceof Refusal refusal ? refusal.status() : 400, String.valueOf(fault.getMessage()));
    }
}
