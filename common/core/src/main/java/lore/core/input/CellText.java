package lore.core.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What people and programs put in a cell, brought to one form. */
public final class CellText {
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "#n/a", "nan", "null", "none", "\\n", "-", "--", "?", ".", "nd", "n.d.", "unknown",
            "<na>");

    private CellText() {}

    /** Without spaces at either end, the invisible and the unbreakable included. */
    public static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    /** Trimmed, and empty for NA, NULL and the like. Not for country codes, where NA is Namibia. */
    public static String value(String cell) {
        String text = trim(cell);
        return text.length() <= 7 && MISSING.contains(text.toLowerCase(Locale.ROOT)) ? "" : text;
    }

    /** An identifier as it is compared: 7 is 7.0 once pandas has saved a column with gaps. */
    public static String identifier(String cell) {
        String text = trim(cell);
        return text.endsWith(".0") || text.endsWith(",0") ? text.replaceFirst("^(\\d+)[.,]0$", "$1") : text;
    }

    /** Cut to a length that fits in a message. */
    public static String shortened(String cell) {
        return cell.length() <= 60 ? cell : cell.substring(0, 57) + "...";
    }

    /** Whether it says true, yes or 1. */
    public static boolean isTrue(String cell) {
        return Set.of("true", "t", "yes", "y", "1", "wahr", "vrai", "verdadero", "verdadeiro")
                .contains(key(cell));
    }

    /** Only its letters and digits, in lower case and without accents: for comparing headings and words. */
    public static String key(String cell) {
        StringBuilder key = new StringBuilder();
        unaccented(cell)
                .toLowerCase(Locale.ROOT)
                .chars()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    public static String unaccented(String text) {
        if (isAscii(text)) {
            return text;
        }
        StringBuilder plain = new StringBuilder();
        for (char letter : Normalizer.normalize(text, Normalizer.Form.NFKD).toCharArray()) {
            int special = "æÆœŒßøØłŁđı".indexOf(letter);
            if (special >= 0) {
                plain.append(List.of("ae", "Ae", "oe", "Oe", "ss", "o", "O", "l", "L", "d", "i")
                        .get(special));
            } else if (Character.getType(letter) != Character.NON_SPACING_MARK) {
                plain.append(letter);
            }
        }
        return plain.toString();
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    public static boolean isSpace(char letter) {
        return letter <= ' '
                || (letter > 127 && (Character.isSpaceChar(letter) || letter == '\u200B' || letter == '\uFEFF'));
    }
}
