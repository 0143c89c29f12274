package lore.gis.tables;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.TableFile;
import lore.core.settings.RecordSettings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.Rules.Rule;

/** Turns a hand-kept sheet into whole records: splits double entries, recodes, joins lookup tables and sets constants. */
final class Recipe {
    private static final String VERBATIM = "verbatim_";

    private final Rules rules;
    private final Map<String, String> standIns = new LinkedHashMap<>();
    private TableFile file;

    Recipe(TableFile read, Rules rules) {
        this.rules = rules;
        this.file = read;
        rules.of(RecordSettings.SPLIT_ENTRY, read.name())
                .forEach(
                        rule -> rules.column(rule, rule.left(), file.table()).ifPresent(column -> split(column, rule)));
        recode(rules.of(RecordSettings.RECODE, read.name()));
        rules.of(RecordSettings.JOIN, read.name())
                .forEach(rule -> rules.column(rule, rule.left(), file.table()).ifPresent(column -> join(column, rule)));
        for (Rule rule : rules.of(RecordSettings.SET, read.name())) {
            replace(
                    Rules.find(rule.left(), file.table()).orElse(rule.left()),
                    TextColumn.constant(rule.right(), file.table().size()));
        }
    }

    TableFile file() {
        return file;
    }

    /** For a column of codes, the joined column of the same heading that spells them out. */
    String standIn(String column) {
        return standIns.getOrDefault(column, column);
    }

    private void split(String column, Rule rule) {
        if (rule.right().isEmpty()) {
            throw rule.refusal("gives no separator.");
        }
        // A word must stand alone, or "and" would cut "Landia" in two.
        String gap = Character.isLetter(rule.right().charAt(0)) ? "\\s+" : "\\s*";
        Pattern separator = Pattern.compile(gap + Pattern.quote(rule.right()) + gap, Pattern.CASE_INSENSITIVE);
        IntFunction<List<String>> parts = file.table()
                .text(column)
                .parsed(cell -> separator
                        .splitAsStream(cell)
                        .filter(part -> !part.isBlank())
                        .toList());
        IntStream.Builder rows = IntStream.builder();
        TextColumn.Builder cells = new TextColumn.Builder();
        for (int row = 0; row < file.table().size(); row++) {
            for (String part : parts.apply(row).isEmpty() ? List.of("") : parts.apply(row)) {
                rows.add(row);
                cells.add(part);
            }
        }
        file = file.select(rows.build().toArray());
        replace(column, cells.build());
    }

    /** All of a column's rules apply at once, so that two values can be swapped. */
    private void recode(List<Rule> recodings) {
        Map<String, Map<String, String>> byColumn = new LinkedHashMap<>();
        for (Rule rule : recodings) {
            String left = rule.left();
            for (int colon = left.indexOf(':'); colon > 0; colon = left.indexOf(':', colon + 1)) {
                Optional<String> column = rules.column(rule, left.substring(0, colon), file.table());
                if (column.isPresent()) {
                    byColumn.computeIfAbsent(column.get(), none -> new HashMap<>())
                            .put(left.substring(colon + 1).strip(), rule.right());
                    break;
                }
            }
        }
        byColumn.forEach((column, values) -> replace(
                column,
                TextColumn.of(
                        file.table().size(),
                        file.table().text(column).parsed(cell -> values.getOrDefault(CellText.trim(cell), cell)))));
    }

    private void join(String column, Rule rule) {
        List<Path> lookups = rules.settings().get(RecordSettings.LOOKUP_FILE);
        Path path = lookups.stream()
                .filter(lookup -> (rule.right() + ":").startsWith(Rules.nameOf(lookup) + ":"))
                .findFirst()
                .orElseThrow(() -> rule.refusal("must name a --lookup-file, without its folder."));
        String name = Rules.nameOf(path);
        TableFile lookup = TableFiles.open(path, rules.readOptions(name, true));
        String wanted = rule.right().equals(name)
                ? column
                : rule.right().substring(name.length() + 1).strip();
        String key = Rules.find(wanted, lookup.table())
                .orElseThrow(() -> rule.refusal("needs a column " + wanted + " in " + name + ", which has "
                        + Rules.listed(lookup.table().names()) + ". Name the key after a colon."));
        Map<String, Integer> rowOfKey = index(lookup, key);
        TextColumn keys = file.table().text(column);
        IntFunction<Integer> match = keys.parsed(cell -> rowOfKey.getOrDefault(CellText.identifier(cell), -1));
        Table table = file.table();
        for (String added : lookup.table().names()) {
            if (!added.equals(key)) {
                TextColumn cells = lookup.table().text(added);
                String free = table.freeName(added);
                table = table.with(
                        free,
                        TextColumn.of(keys.size(), row -> match.apply(row) < 0 ? "" : cells.text(match.apply(row))));
                if (added.equals(column)) {
                    standIns.put(column, free);
                }
            }
        }
        file = file.with(table);
        lookup.warnings().forEach(warning -> file = file.remarking(warning));
        int[] lost = Rows.where(
                keys.size(),
                row -> match.apply(row) < 0
                        && !CellText.identifier(keys.text(row)).isEmpty());
        if (lost.length > 0) {
            file = file.remarking(Text.format(
                    "%s has no %s for %s (first at %s): %s.",
                    name,
                    key,
                    Text.count(lost.length, "record"),
                    file.place(lost[0]),
                    Rules.listed(keys.select(lost).counts().keySet())));
        }
    }

    private static Map<String, Integer> index(TableFile lookup, String key) {
        Map<String, Integer> rowOfKey = new HashMap<>();
        Table table = lookup.table();
        for (int row : Rows.all(table.size())) {
            String value = CellText.identifier(table.text(key).text(row));
            int first = value.isEmpty() ? row : rowOfKey.computeIfAbsent(value, none -> row);
            if (table.names().stream().map(table::text).anyMatch(cells -> cells.code(row) != cells.code(first))) {
                throw new BadInputException(Text.format(
                        "%s gives %s %s again, with other values than line %d. Keep one of the two.",
                        lookup.place(row), key, value, lookup.lines()[first]));
            }
        }
        return rowOfKey;
    }

    private void replace(String column, TextColumn cells) {
        Table table = file.table();
        boolean keep = table.has(column) && !table.has(VERBATIM + column);
        file = file.with((keep ? table.with(VERBATIM + column, table.column(column)) : table).with(column, cells));
    }
}
