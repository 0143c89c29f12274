package lore.gis.tables;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.EventDate;
import lore.core.input.Term;
import lore.core.table.Rows;
import lore.core.table.TextColumn;

/** Tells the user which cells could not be read, and where they are. */
final class CellFaults {
    private static final int LINES_NAMED = 3;
    private static final Pattern ROUNDED_BY_SPREADSHEET = Pattern.compile("\\d([.,]\\d+)?[Ee]\\+\\d\\d");

    private final Occurrences records;
    private final List<String> sentences = new ArrayList<>();

    private CellFaults(Occurrences records) {
        this.records = records;
    }

    static List<String> of(Occurrences records) {
        CellFaults faults = new CellFaults(records);
        faults.add(
                records::hasImpossibleCoordinates,
                "Coordinates are impossible or unreadable",
                "",
                Term.LATITUDE,
                Term.LONGITUDE);
        faults.add(
                records::hasUnreadableUncertainty,
                "The uncertainty is not a length",
                " It was taken as not stated.",
                Term.UNCERTAINTY);
        faults.addDates(EventDate.Status.IMPOSSIBLE, "The date is impossible", "");
        faults.addDates(EventDate.Status.UNREADABLE, "The date is unreadable", "");
        faults.addDates(
                EventDate.Status.AMBIGUOUS,
                "Day and month could be either way round",
                " These dates were not read: give --date-order day-first or month-first.");
        faults.addDates(EventDate.Status.NO_CENTURY, "The year has no century", " Only the season was read.");
        TextColumn ids = records.ids();
        faults.add(
                row -> ids.text(row).indexOf('+') > 0
                        && ROUNDED_BY_SPREADSHEET.matcher(ids.text(row)).matches(),
                "A spreadsheet has rounded the identifier",
                " It was kept as text; only the original file has its digits.",
                records.has(Term.GBIF_ID)
                        ? Term.GBIF_ID
                        : records.has(Term.OCCURRENCE_ID) ? Term.OCCURRENCE_ID : Term.CATALOG_NUMBER);
        return faults.sentences;
    }

    private void addDates(EventDate.Status status, String what, String remedy) {
        IntFunction<EventDate.Status> statuses = records.dateStatuses();
        Term[] shown = records.has(Term.EVENT_DATE)
                ? new Term[] {Term.EVENT_DATE}
                : new Term[] {Term.YEAR, Term.MONTH, Term.DAY};
        add(row -> statuses.apply(row) == status, what, remedy, shown);
    }

    private void add(IntPredicate faulty, String what, String remedy, Term... shown) {
        int[] rows = Rows.where(records.size(), faulty);
        if (rows.length > 0) {
            String examples = IntStream.of(rows)
                    .limit(LINES_NAMED)
                    .mapToObj(row -> records.place(row) + " ("
                            + Stream.of(shown)
                                    .map(term -> CellText.shortened(
                                            records.cells(term).text(row)))
                                    .collect(joining(", "))
                            + ")")
                    .collect(joining("; "));
            sentences.add(Text.format(
                    "%s in %s: %s%s.%s",
                    what,
                    Text.count(rows.length, "record"),
                    examples,
                    rows.length > LINES_NAMED ? "; and others" : "",
                    remedy));
        }
    }
}
