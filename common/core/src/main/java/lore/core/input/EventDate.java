package lore.core.input;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/**
 * When a record was made.
 *
 * @param iso as Darwin Core writes it: 1998, 1998-06, 1998-06-14, or two of them joined by a slash; empty if unknown
 * @param dayOfYear 1 to 366: a month's 15th, or the middle of an interval of up to 60 days; NaN if unknown
 */
public record EventDate(Status status, String iso, float dayOfYear) {
    /** How the reading went. */
    public enum Status {
        READ,
        MISSING,
        /** No such day, as 31 April. */
        IMPOSSIBLE,
        UNREADABLE,
        /** Day and month could be either way round. */
        AMBIGUOUS,
        /** The year has two digits, so only the season is known. */
        NO_CENTURY
    }

    private static final int LONGEST_INTERVAL_DAYS = 60;

    static EventDate unknown(Status why) {
        return new EventDate(why, "", Float.NaN);
    }

    /** A month or day of 0 is not stated. */
    static EventDate of(int year, int month, int day) {
        if (year < 1500
                || year > 2100
                || month > 12
                || (month > 0 && day > LocalDate.of(year, month, 1).lengthOfMonth())) {
            return unknown(Status.IMPOSSIBLE);
        }
        if (month == 0) {
            return new EventDate(Status.READ, Integer.toString(year), Float.NaN);
        }
        LocalDate date = LocalDate.of(year, month, day == 0 ? 15 : day);
        return new EventDate(Status.READ, date.toString().substring(0, day == 0 ? 7 : 10), date.getDayOfYear());
    }

    EventDate until(EventDate end) {
        if (status != Status.READ || end.status != Status.READ) {
            return unknown(status != Status.READ ? status : end.status);
        }
        if (iso.contains("/") || end.iso.contains("/")) {
            return unknown(Status.UNREADABLE);
        }
        long days = ChronoUnit.DAYS.between(firstDay(), end.lastDay());
        if (days < 0) {
            return unknown(Status.IMPOSSIBLE);
        }
        float middle =
                days <= LONGEST_INTERVAL_DAYS ? firstDay().plusDays(days / 2).getDayOfYear() : Float.NaN;
        return iso.equals(end.iso) ? this : new EventDate(Status.READ, iso + "/" + end.iso, middle);
    }

    private LocalDate firstDay() {
        return LocalDate.parse((iso + "-01-01").substring(0, 10));
    }

    private LocalDate lastDay() {
        return switch (iso.length()) {
            case 4 -> firstDay().plusYears(1).minusDays(1);
            case 7 -> firstDay().plusMonths(1).minusDays(1);
            default -> firstDay();
        };
    }
}
