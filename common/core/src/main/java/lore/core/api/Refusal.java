package lore.core.api;

import lore.core.BadInputException;

/** Bad input that has an HTTP status of its own. Any other bad input is a 400. */
public final class Refusal extends BadInputException {
    private static final long serialVersionUID = 1;

    private final int status;

    public Refusal(int status, String message) {
        super(message);
        this.status = status;
    }

    public static Refusal notFound(String message) {
        return new Refusal(404, message);
    }

    public static Refusal conflict(String message) {
        return new Refusal(409, message);
    }

    public int status() {
        return status;
    }
}
