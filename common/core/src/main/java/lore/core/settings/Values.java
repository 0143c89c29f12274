package lore.core.settings;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import lore.core.Text;

/** Parsers for the values of settings. Each refuses with the rest of the sentence "--name ...". */
final class Values {
    private Values() {}

    static boolean truth(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new IllegalArgumentException("must be true or false");
        };
    }

    static String text(String text) {
        if (text.isBlank()) {
            throw new IllegalArgumentException("must not be empty");
        }
        return text.strip();
    }

    static int integer(String text, int min, int max) {
        String rule = Text.format("must be a whole number from %d to %d", min, max);
        double value = decimal(text, rule);
        if (value != Math.rint(value) || value < min || value > max) {
            throw new IllegalArgumentException(rule);
        }
        return (int) value;
    }

    static double number(String text, double min, double max) {
        String rule = "must be a number from " + Text.plain(min) + " to " + Text.plain(max);
        double value = decimal(text, rule);
        if (value < min || value > max) {
            throw new IllegalArgumentException(rule);
        }
        return value;
    }

    private static double decimal(String text, String rule) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            String hint = text.contains(",") ? ", with a decimal point and no comma" : "";
            throw new IllegalArgumentException(rule + hint, e);
        }
    }

    static String choice(String text, List<String> choices) {
        return choices.stream()
                .filter(choice -> choice.equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("must be one of " + String.join(", ", choices)));
    }

    static Path path(String text) {
        try {
            return Path.of(text(text));
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("is not a path that this system allows", e);
        }
    }
}
