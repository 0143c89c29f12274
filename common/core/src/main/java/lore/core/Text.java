package lore.core;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Numbers and names as people read them, the same in every locale. */
public final class Text {
    private Text() {}

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** "1 record", "2,500 records". */
    public static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** "a, b, c and 12 more". */
    public static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(3, names.size())))
                + (names.size() > 3 ? format(" and %,d more", names.size() - 3) : "");
    }

    /** A share of 0 to 1 as "12.5%". */
    public static String percent(double share) {
        return format("%.1f%%", 100 * share);
    }

    /** The shortest decimal that reads back as the same number, with no exponent. */
    public static String plain(double number) {
        String text = Double.toString(number);
        if (number == 0 || text.contains("E")) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        int end = text.length();
        while (text.charAt(end - 1) == '0') {
            end--;
        }
        return text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
    }

    /** " Did you mean X?" when one of the known words is close to the given one, else nothing. */
    public static String didYouMean(String given, Collection<String> known) {
        String typed = given.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = word -> edits(typed, word.toLowerCase(Locale.ROOT));
        return known.stream()
                .min(Comparator.comparingInt(distance))
                .filter(word -> distance.applyAsInt(word) <= Math.max(2, typed.length() / 4))
                .map(word -> " Did you mean " + word + "?")
                .orElse("");
    }

    private static int edits(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int swap = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(swap, 1 + Math.min(costs[j], costs[j - 1]));
            }
        }
        return costs[to.length()];
    }
}
