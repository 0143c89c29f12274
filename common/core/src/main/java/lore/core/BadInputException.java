package lore.core;

/**
 * A fault that the user can mend. The message names the cause and the remedy, and is shown as it is: the command
 * exits with status 2, and a service fails the run without retrying.
 */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
