package lore.core.input;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lore.core.input.EventDate.Status;
import lore.core.table.TextColumn;

/** Reads dates in the forms that people and spreadsheets write. Each is read on its own, and none is guessed. */
public final class DateReader {
    /** Which comes first in a date such as 03/04/2020. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        UNKNOWN
    }

    private static final Pattern TIME = Pattern.compile(
            "(?i)(?:(?<=\\d)T|,?\\s+(?:at\\s+)?)\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?:\\s*[AP]M)?(?:\\s*(?:Z|UTC|GMT|[A-Z]{1,3}T)\\b)?(?:\\s*[+-]\\d\\d(?::?\\d\\d)?(?![\\d-]))?|(?<=\\d)T\\d{2,6}Z?");
    private static final Pattern PART = Pattern.compile("(\\d+)(?:st|nd|rd|th|er)?|([a-z]+)");
    private static final Pattern SERIAL = Pattern.compile("(\\d{5})([.,]\\d+)?");
    private static final Pattern DAY_RANGE = Pattern.compile("(\\d{1,2})\\s*[-–]\\s*(\\d{1,2})([ .]+\\p{L}.*\\d{4})");
    private static final Pattern INTERVAL_MARK = Pattern.compile("\\s+(?:to|-|–)\\s+|--|–|/|(?<=^\\d{4})-(?=\\d{4}$)");
    private static final Pattern DAY_AND_MONTH =
            Pattern.compile("(?<![\\d/.-])(\\d{1,2})[/. -]+(\\d{1,2})[/. -]+(?:\\d{4}|\\d{2})(?![\\d:])");
    static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

    /** English, Spanish, Portuguese, French, German and the Roman numerals of specimen labels. */
    private static final List<String> MONTHS = List.of(
            "i january enero janeiro janvier januar",
            "ii february febrero fevereiro fevrier februar",
            "iii march marzo marco mars marz mrz",
            "iv april abril avril",
            "v may mayo maio mai",
            "vi june junio junho juin juni",
            "vii july julio julho juillet juli",
            "viii august agosto aout",
            "ix september septiembre setembro septembre",
            "x october octubre outubro octobre oktober",
            "xi november noviembre novembro novembre",
            "xii december diciembre dezembro decembre dezember");

    private static final Map<String, Integer> MONTH_OF_WORD = monthsByWord();
    private static final int LONGEST = 100;
    private static final Pattern FILLER =
            Pattern.compile("de|of|del|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?");

    private final Order order;

    public DateReader(Order order) {
        this.order = order;
    }

    /** The order that the column's own dates prove. One slip in ten the other way is taken as a slip. */
    public static Order orderOf(TextColumn dates) {
        int dayFirst = 0;
        int monthFirst = 0;
        for (int code = 0; code < dates.codeCount(); code++) {
            String text = dates.value(code);
            Matcher date =
                    DAY_AND_MONTH.matcher((isIsoDay(text) || isIsoMoment(text) || text.length() > LONGEST) ? "" : text);
            while (date.find()) {
                int first = Integer.parseInt(date.group(1));
                int second = Integer.parseInt(date.group(2));
                dayFirst += first > 12 && first <= 31 && second <= 12 ? 1 : 0;
                monthFirst += second > 12 && second <= 31 && first <= 12 ? 1 : 0;
            }
        }
        return dayFirst > 9 * monthFirst
                ? Order.DAY_FIRST
                : monthFirst > 9 * dayFirst ? Order.MONTH_FIRST : Order.UNKNOWN;
    }

    public EventDate read(String cell) {
        if (isIsoDay(cell) || isIsoMoment(cell)) {
            return ofNumbers(
                    Integer.parseInt(cell, 0, 4, 10),
                    Integer.parseInt(cell, 5, 7, 10),
                    Integer.parseInt(cell, 8, 10, 10));
        }
        if (cell.length() > LONGEST) {
            return EventDate.unknown(Status.UNREADABLE);
        }
        String text = TIME.matcher(CellText.value(cell)).replaceAll("");
        if (text.isEmpty()) {
            return EventDate.unknown(Status.MISSING);
        }
        EventDate date = single(text);
        return date.status() == Status.UNREADABLE ? interval(text) : date;
    }

    /** From year, month and day columns. */
    public static EventDate read(String yearCell, String monthCell, String dayCell) {
        int year = whole(yearCell);
        int month = whole(monthCell) >= 0 ? whole(monthCell) : monthNamed(CellText.key(monthCell));
        int day = whole(dayCell);
        if (year < 0 || month < 0 || day < 0) {
            return EventDate.unknown(Status.UNREADABLE);
        }
        return year > 0 && year < 100 ? withoutCentury(year, month, day) : ofNumbers(year, month, day);
    }

    private static EventDate ofNumbers(int year, int month, int day) {
        return year == 0 ? EventDate.unknown(Status.MISSING) : EventDate.of(year, month, day);
    }

    private EventDate interval(String text) {
        Matcher days = DAY_RANGE.matcher(text);
        if (days.matches()) {
            return single(days.group(1) + days.group(3)).until(single(days.group(2) + days.group(3)));
        }
        for (Matcher mark = INTERVAL_MARK.matcher(text); mark.find(); ) {
            String from = text.substring(0, mark.start()).strip();
            String to = text.substring(mark.end()).strip();
            // ISO 8601 lets the end leave out what it shares with the start: 2007-11-13/15.
            if (isIsoDay(from) && to.matches("(\\d\\d-)?\\d\\d")) {
                to = from.substring(0, from.length() - to.length()) + to;
            }
            if (single(from).status() != Status.UNREADABLE && single(to).status() != Status.UNREADABLE) {
                return single(from).until(single(to));
            }
        }
        return EventDate.unknown(Status.UNREADABLE);
    }

    private EventDate single(String text) {
        Matcher serial = SERIAL.matcher(text);
        if (serial.matches()) {
            LocalDate date = EXCEL_EPOCH.plusDays(Integer.parseInt(serial.group(1)));
            return EventDate.of(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
        }
        String spaced =
                text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3").replaceFirst("^(\\d{4})\\.0$", "$1");
        StringBuilder shape = new StringBuilder();
        List<Integer> parts = new ArrayList<>();
        for (Matcher part = PART.matcher(CellText.unaccented(spaced).toLowerCase(Locale.ROOT)); part.find(); ) {
            String digits = part.group(1);
            if (digits != null) {
                shape.append(digits.length() == 4 ? 'Y' : digits.length() <= 2 ? 'n' : '?');
                parts.add(digits.length() <= 4 ? Integer.parseInt(digits) : 0);
            } else if (!FILLER.matcher(part.group()).matches()) {
                shape.append(monthNamed(part.group()) > 0 ? 'M' : '?');
                parts.add(monthNamed(part.group()));
            }
        }
        return switch (shape.toString()) {
            case "Y" -> ofNumbers(parts.get(0), 0, 0);
            case "Yn", "YM" -> ofNumbers(parts.get(0), parts.get(1), 0);
            case "nY", "MY" -> ofNumbers(parts.get(1), parts.get(0), 0);
            case "Ynn", "YMn" ->
                text.matches("\\d{4}-\\d\\d/\\d\\d")
                        ? single(text.substring(0, 7)).until(ofNumbers(parts.get(0), parts.get(2), 0))
                        : ofNumbers(parts.get(0), parts.get(1), parts.get(2));
            case "nMY" -> ofNumbers(parts.get(2), parts.get(1), parts.get(0));
            case "MnY" -> ofNumbers(parts.get(2), parts.get(0), parts.get(1));
            case "nMn" -> withoutCentury(parts.get(2), parts.get(1), parts.get(0));
            case "Mnn" -> withoutCentury(parts.get(2), parts.get(0), parts.get(1));
            case "nnY" -> inOrder(parts.get(0), parts.get(1), (month, day) -> ofNumbers(parts.get(2), month, day));
            case "nnn" -> inOrder(parts.get(0), parts.get(1), (month, day) -> withoutCentury(parts.get(2), month, day));
            default -> EventDate.unknown(Status.UNREADABLE);
        };
    }

    private EventDate inOrder(int first, int second, BiFunction<Integer, Integer, EventDate> ofMonthAndDay) {
        if (order == Order.UNKNOWN && first <= 12 && second <= 12 && first != second) {
            return EventDate.unknown(Status.AMBIGUOUS);
        }
        boolean dayFirst = order == Order.UNKNOWN ? first > 12 : order == Order.DAY_FIRST;
        return dayFirst ? ofMonthAndDay.apply(second, first) : ofMonthAndDay.apply(first, second);
    }

    /** The leap years are the same in every century, near enough, so the season is known. */
    private static EventDate withoutCentury(int year, int month, int day) {
        EventDate date = EventDate.of(2000 + year, month, day);
        return date.status() == Status.READ ? new EventDate(Status.NO_CENTURY, "", date.dayOfYear()) : date;
    }

    /** 1 to 12, or -1. */
    private static int monthNamed(String word) {
        return MONTH_OF_WORD.getOrDefault(word, -1);
    }

    /** Each name, and each beginning of three letters or more that only one month has. */
    private static Map<String, Integer> monthsByWord() {
        Map<String, Integer> months = new HashMap<>();
        for (int month = 1; month <= 12; month++) {
            String[] names = MONTHS.get(month - 1).split(" ", -1);
            months.put(names[0], month);
            for (String name : Arrays.asList(names).subList(1, names.length)) {
                for (int length = 3; length <= name.length(); length++) {
                    months.merge(name.substring(0, length), month, (one, other) -> one.equals(other) ? one : -1);
                }
            }
        }
        return months;
    }

    /** 0 if missing, -1 if not a whole number. */
    private static int whole(String cell) {
        double number = CellText.value(cell).isEmpty() ? 0 : Numbers.parse(cell);
        return number >= 0 && number % 1 == 0 ? (int) number : -1;
    }

    private static boolean isIsoMoment(String text) {
        return text.length() > 10
                && text.charAt(10) == 'T'
                && text.indexOf('/') < 0
                && text.indexOf(' ') < 0
                && isIsoDay(text.substring(0, 10));
    }

    private static boolean isIsoDay(String text) {
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if ((i == 4 || i == 7) ? letter != '-' : letter < '0' || letter > '9') {
                return false;
            }
        }
        return text.length() == 10;
    }
}
