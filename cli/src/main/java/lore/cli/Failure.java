package lore.cli;

/** Something went wrong that is not the user's input, and the message says all there is to say. Exit status 1. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Failure(String message) {
        super(message);
    }
}
