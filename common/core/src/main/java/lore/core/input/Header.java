package lore.core.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** Finds the header among a sheet's first rows, below any title, and makes its names fit for columns. */
final class Header {
    /** How many rows are enough to tell. */
    static final int SAMPLE = 60;

    private static final int MOST_TITLE_ROWS = 5;
    private static final Pattern NUMBER = Pattern.compile("\\s*-?\\d+([.,]\\d+)?\\s*");

    private Header() {}

    /** The index of the header among rows that are not blank. */
    static int among(List<List<String>> rows) {
        long fullest = rows.stream().mapToLong(Header::filled).max().orElse(0);
        int usual = usualWidth(rows);
        int plausible = -1;
        for (int i = 0; i < rows.size(); i++) {
            List<String> row = rows.get(i);
            boolean wide = 2 * filled(row) > fullest;
            boolean numbers = row.stream().anyMatch(cell -> NUMBER.matcher(cell).matches());
            if (knownTerms(row) >= 2 && (wide || row.size() >= usual) && (plausible < 0 || !numbers)) {
                return i;
            }
            if (plausible >= 0 && numbers) {
                break;
            }
            if (plausible < 0 && wide && row.size() >= usual - 1 && (row.size() >= usual || usual > 3)) {
                plausible = i;
            }
        }
        return overNames(rows, Math.max(0, plausible));
    }

    /** A list of names may have one known heading only, and a title that is as wide as its rows. */
    private static int overNames(List<List<String>> rows, int plausible) {
        for (int i = plausible; i < Math.min(rows.size(), plausible + MOST_TITLE_ROWS + 1); i++) {
            List<String> row = rows.get(i);
            if (i == plausible ? knownTerms(row) > 0 : headsNames(row)) {
                return i;
            }
        }
        return plausible;
    }

    /** Beside other cells, "species" is as likely to be a rank. */
    private static boolean headsNames(List<String> row) {
        return row.stream().noneMatch(cell -> NUMBER.matcher(cell).matches())
                && row.stream()
                        .map(Term::ofHeading)
                        .flatMap(Optional::stream)
                        .anyMatch(term -> term == Term.SCIENTIFIC_NAME || (term == Term.SPECIES && filled(row) == 1));
    }

    static long knownTerms(List<String> row) {
        return row.stream()
                .map(Term::ofHeading)
                .flatMap(Optional::stream)
                .distinct()
                .count();
    }

    /** The commonest number of cells; of two as common, the greater. */
    static int usualWidth(List<List<String>> rows) {
        return rows.stream().collect(Collectors.groupingBy(List::size, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /** Names are trimmed and a repeat is numbered. A column with no name is called by its place, or dropped if empty. */
    static Table table(List<String> headings, List<TextColumn.Builder> cells) {
        List<String> given = headings.stream().map(CellText::trim).toList();
        Table table = Table.EMPTY;
        for (int i = 0; i < given.size(); i++) {
            // Each builder is let go as its column is made, so that a large table is never held twice.
            TextColumn column = cells.set(i, new TextColumn.Builder()).build();
            boolean unnamed = given.get(i).isEmpty();
            if (unnamed
                    && IntStream.range(0, column.codeCount())
                            .allMatch(code -> column.value(code).isBlank())) {
                continue;
            }
            String wanted = unnamed ? "column_" + (i + 1) : given.get(i);
            String name = wanted;
            for (int repeat = 2; table.has(name) || (!name.equals(given.get(i)) && given.contains(name)); repeat++) {
                name = wanted + "_" + repeat;
            }
            table = table.with(name, column);
        }
        return table;
    }

    static List<TextColumn.Builder> builders(int width) {
        return Stream.generate(TextColumn.Builder::new).limit(width).collect(Collectors.toCollection(ArrayList::new));
    }

    private static long filled(List<String> row) {
        return row.stream().filter(cell -> !cell.isBlank()).count();
    }
}
