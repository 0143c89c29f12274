package lore.gis.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.input.CellText;
import lore.core.input.TableFile;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.storage.Digests;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** Each record's identifier: its own, or one made from what it says, so that sorting or saving the file anew keeps it. */
final class Identifiers {
    private static final List<Term> GIVEN = List.of(Term.GBIF_ID, Term.OCCURRENCE_ID, Term.CATALOG_NUMBER);
    private static final List<Term> TELLING = List.of(Term.INSTITUTION_CODE, Term.RECORDED_BY, Term.LOCALITY, Term.SEX);

    private Identifiers() {}

    static TextColumn of(TableFile file, TermColumns terms, Table reading) {
        int size = reading.size();
        List<TextColumn> given = GIVEN.stream()
                .filter(terms::has)
                .map(term -> terms.cells(file.table(), term))
                .toList();
        int[] lines = file.lines();
        IntPredicate split = row -> row > 0 && lines[row] == lines[row - 1];
        if (!given.isEmpty()
                && IntStream.range(0, size).allMatch(row -> isWhole(given.get(0).text(row)) && !split.test(row))) {
            return given.get(0);
        }
        List<TextColumn> facts = Stream.concat(
                        Stream.of(Reading.NAME, Reading.DATE).map(reading::text),
                        TELLING.stream().map(term -> terms.cells(file.table(), term)))
                .toList();
        Map<String, Integer> repeats = new HashMap<>();
        return TextColumn.of(size, row -> {
            String id = given.stream()
                    .map(cells -> CellText.value(cells.text(row)))
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse("");
            if (!id.isEmpty() && !split.test(row)) {
                return id;
            }
            String stem = id.isEmpty() ? generated(facts, reading, row) : id;
            int repeat = repeats.merge(stem, 1, Integer::sum) + (id.isEmpty() ? 0 : 1);
            return repeat == 1 ? stem : stem + "-" + repeat;
        });
    }

    private static boolean isWhole(String cell) {
        return !cell.isEmpty() && CellText.value(cell).equals(cell);
    }

    private static String generated(List<TextColumn> facts, Table reading, int row) {
        StringJoiner content = new StringJoiner("\t");
        facts.forEach(cells -> content.add(CellText.value(cells.text(row))));
        content.add(Long.toString(Double.doubleToLongBits(reading.doubles(Reading.LATITUDE)[row])));
        content.add(Long.toString(Double.doubleToLongBits(reading.doubles(Reading.LONGITUDE)[row])));
        return "lore-" + Digests.of(content.toString()).substring(0, 16);
    }
}
