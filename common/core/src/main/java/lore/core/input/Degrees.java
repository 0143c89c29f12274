package lore.core.input;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lore.core.table.TextColumn;

/** Reads latitudes and longitudes, as decimal degrees or as degrees, minutes and seconds. */
public enum Degrees {
    LATITUDE(90, "N", "S"),
    /** O is left out: it is west in Spanish and east in German. */
    LONGITUDE(180, "E", "W");

    private static final int LONGEST = 80;
    private static final String PART = "(\\d+(?:[.,]\\d+)?)";
    private static final Pattern SEXAGESIMAL = Pattern.compile("([NSEW])?\\s*([+-])?\\s*" + PART
            + "(?:(?:\\s*(?:[°º˚:*]|DEG|D)\\s*|\\s+)(?:" + PART + "(?:(?:\\s*['′’‘´`:M]\\s*|\\s+)(?:" + PART
            + "\\s*(?:[\"″”“]|['′’´]{2}|S(?=\\s*[NSEW]))?)?)?)?)?\\s*([NSEW])?");

    private final int limit;
    private final String positive;
    private final String negative;

    Degrees(int limit, String positive, String negative) {
        this.limit = limit;
        this.positive = positive;
        this.negative = negative;
    }

    /** NaN if the cell is missing, unreadable or off the globe. */
    public double parse(String cell) {
        double degrees = unbounded(cell);
        return holds(degrees) ? degrees : Double.NaN;
    }

    public double[] column(TextColumn cells) {
        return Numbers.each(cells, this::parse);
    }

    public boolean holds(double degrees) {
        return Math.abs(degrees) <= limit;
    }

    /** As {@link #parse}, but a value off the globe is given as it is. */
    public double unbounded(String cell) {
        if (cell.length() > LONGEST) {
            return Double.NaN;
        }
        double decimal = CellText.trim(cell).contains(" ") ? Double.NaN : Numbers.parse(cell);
        if (!Double.isNaN(decimal)) {
            return decimal;
        }
        String text = Numbers.signed(cell).toUpperCase(Locale.ROOT);
        Matcher parts = SEXAGESIMAL.matcher(text.replace("NORTH", "N")
                .replace("SOUTH", "S")
                .replace("EAST", "E")
                .replace("WEST", "W"));
        // In 45d30m10s the last letter could be seconds or south.
        if (!parts.matches()
                || (parts.group(1) != null && parts.group(6) != null)
                || text.matches(".*M\\s*[\\d.,]+S")) {
            return Double.NaN;
        }
        String side = Objects.toString(parts.group(1), Objects.toString(parts.group(6), ""));
        boolean minus = "-".equals(parts.group(2));
        if (!(side.isEmpty() || side.equals(negative) || (side.equals(positive) && !minus))) {
            return Double.NaN;
        }
        double degrees = 0;
        for (int part = 0; part < 3 && parts.group(3 + part) != null; part++) {
            double value = Numbers.parse(parts.group(3 + part));
            if (part > 0 && (value >= 60 || Numbers.parse(parts.group(2 + part)) % 1 != 0)) {
                return Double.NaN;
            }
            degrees += value / Math.pow(60, part);
        }
        return rounded(minus || side.equals(negative) ? -degrees : degrees);
    }

    /** Nine places are a tenth of a millimetre, and drop the noise of a conversion. */
    public static double rounded(double degrees) {
        return Math.rint(degrees * 1e9) / 1e9;
    }
}
