package lore.gis.tables;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Numbers;
import lore.core.input.Term;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** Records under Darwin Core's names and in its forms. A cell that had to be rewritten is kept in a verbatim column. */
final class DarwinCoreTable {
    private final Occurrences records;
    private final Table others;
    private Table table = Table.EMPTY;
    private Table verbatim = Table.EMPTY;

    private DarwinCoreTable(Occurrences records) {
        this.records = records;
        this.others = records.others();
    }

    static Table of(Occurrences records) {
        return new DarwinCoreTable(records).build();
    }

    private Table build() {
        for (Term term : Term.values()) {
            switch (term) {
                case OCCURRENCE_ID -> table = table.with(term.spelling(), identifiers());
                case SCIENTIFIC_NAME -> table = table.with(term.spelling(), records.names());
                case LATITUDE -> standard(term, "verbatimLatitude", number(term, records.latitudes()));
                case LONGITUDE -> standard(term, "verbatimLongitude", number(term, records.longitudes()));
                case UNCERTAINTY -> standard(term, "verbatimUncertainty", number(term, records.uncertainties()));
                case EVENT_DATE -> standard(term, "verbatimEventDate", this::date);
                case COUNTRY_CODE ->
                    table = records.has(term) ? table.with(term.spelling(), records.countryCodes()) : table;
                default -> table = records.has(term) ? table.with(term.spelling(), records.cells(term)) : table;
            }
        }
        Table source =
                Table.EMPTY.with(Occurrences.SOURCE_FILE, records.files()).with("source_line", records.lines());
        return table.beside(others).beside(verbatim).beside(source);
    }

    /** A gbifID does not displace the publisher's own identifier. */
    private TextColumn identifiers() {
        TextColumn given = records.cells(Term.OCCURRENCE_ID);
        TextColumn gbif = records.cells(Term.GBIF_ID);
        IntPredicate stands =
                row -> !gbif.isEmpty(row) && !CellText.value(given.text(row)).isEmpty();
        return IntStream.range(0, given.size()).allMatch(stands)
                ? given
                : TextColumn.of(
                        given.size(),
                        row -> stands.test(row)
                                ? given.text(row)
                                : records.ids().text(row));
    }

    private void standard(Term term, String verbatimName, IntFunction<String> form) {
        TextColumn given = records.cells(term);
        int size = records.size();
        if (IntStream.range(0, size).allMatch(row -> form.apply(row).equals(given.text(row)))) {
            table = records.has(term) ? table.with(term.spelling(), given) : table;
            return;
        }
        TextColumn cells = TextColumn.of(size, form);
        table = table.with(term.spelling(), cells);
        if (IntStream.range(0, size)
                .anyMatch(row ->
                        !given.isEmpty(row) && !CellText.value(given.text(row)).equals(cells.text(row)))) {
            verbatim = verbatim.with(verbatimName, given);
        }
    }

    /** As written, if that is a plain decimal of the same value. */
    private IntFunction<String> number(Term term, double[] values) {
        TextColumn given = records.cells(term);
        return row -> {
            String text = given.text(row);
            return Double.isNaN(values[row])
                    ? ""
                    : Numbers.isSimple(text) && Double.parseDouble(text) == values[row]
                            ? text
                            : Text.plain(values[row]);
        };
    }

    /** A time of day is kept where it is already in ISO 8601. */
    private String date(int row) {
        String iso = records.dates().text(row);
        String given =
                records.has(Term.EVENT_DATE) ? records.cells(Term.EVENT_DATE).text(row) : "";
        return iso.length() == 10 && given.startsWith(iso + "T") ? given : iso;
    }
}
