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

/** Tells the user which cells could not be read or heeded, and where they are. */
final class CellFaults {
    private static final int LINES_NAMED = 3;
    private static final Pattern ROUNDED_BY_SPREADSHEET = Pattern.compile("\\d([.,]\\d+)?[Ee]\\+\\d\\d");

    /** The keys of datums within about 2 m of WGS 84, and of the ways to say that the datum is not known. */
    private static final Pattern AS_GOOD_AS_WGS84 = Pattern.compile(
            "|.*(wgs(19)?84|worldgeodeticsystem(of)?(19)?84|nad(19)?83|northamerican(datum)?(of)?(19)?83|etrs|itrf|gda"
                    + "|nzgd2000|sirgas|jgd20|unknown|notrecorded|notprovided|unspecified).*"
                    + "|.*epsg0?(4326|4269|4258|4283|7844|4167|4674)|4326");

    private final Occurrences records;
    private final List<String> sentences = new ArrayList<>();

    private CellFaults(Occurrences records) {
        this.records = records;
    }

    /** Of coordinates alone. */
    static List<String> ofPlaces(Occurrences records) {
        CellFaults faults = new CellFaults(records);
        faults.addPlaces();
        return faults.sentences;
    }

    static List<String> of(Occurrences records) {
        CellFaults faults = new CellFaults(records);
        faults.addPlaces();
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

    private void addPlaces() {
        add(
                records::hasImpossibleCoordinates,
                "Coordinates are impossible or unreadable",
                "",
                Term.LATITUDE,
                Term.LONGITUDE);
        if (records.has(Term.GEODETIC_DATUM)) {
            addDatums();
        }
    }

    private void addDatums() {
        IntFunction<Boolean> usual = records.cells(Term.GEODETIC_DATUM)
                .parsed(datum -> AS_GOOD_AS_WGS84
                        .matcher(CellText.key(CellText.shortened(CellText.value(datum))))
                        .matches());
        add(
                records.assumedWgs84().and(row -> !usual.apply(row)),
                "The datum is not WGS 84",
                " These places were read as WGS 84, and may be some hundred metres off. To convert them, put each datum's"
                        + " records in a file of their own and give its --crs, such as old.csv:EPSG:4267 for NAD27.",
                Term.GEODETIC_DATUM);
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
