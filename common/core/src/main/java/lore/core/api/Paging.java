package lore.core.api;

import lore.core.BadInputException;
import lore.core.Text;
import org.jspecify.annotations.Nullable;

/** Page sizes, and whole numbers in a query string. */
public final class Paging {
    public static final int USUAL = 100;
    public static final int LARGEST = 10_000;

    private Paging() {}

    public static int limit(@Nullable String given) {
        return given == null ? USUAL : (int) number("limit", given, 1, LARGEST);
    }

    public static int offset(@Nullable String given) {
        return given == null ? 0 : (int) number("offset", given, 0, Integer.MAX_VALUE);
    }

    public static long number(String name, String given, long least, long most) {
        if (!given.matches("[0-9]{1,18}") || Long.parseLong(given) < least || Long.parseLong(given) > most) {
            throw new BadInputException(Text.format("%s must be a whole number from %d to %d.", name, least, most));
        }
        return Long.parseLong(given);
    }
}
