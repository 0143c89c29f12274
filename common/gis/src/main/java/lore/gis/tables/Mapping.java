package lore.gis.tables;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.TableFile;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.settings.RecordSettings;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.Rules.Rule;

/**
 * What each column of one file means: as the user says, and otherwise as its heading does.
 *
 * @param renamed columns that the user mapped to terms which LORE only carries along
 */
record Mapping(TermColumns terms, Map<String, String> renamed) {
    static Mapping of(Recipe recipe, Rules rules, boolean projected) {
        Table table = recipe.file().table();
        Map<String, String> stated = new LinkedHashMap<>();
        rules.settings()
                .find(RecordSettings.MAP_TABLE)
                .ifPresent(path -> stated.putAll(fromTable(path, recipe.file())));
        for (Rule rule : rules.of(RecordSettings.MAP, recipe.file().name())) {
            rules.column(rule, rule.left(), table).ifPresent(column -> {
                stated.remove(column);
                stated.put(column, checkedTerm(rule));
            });
        }
        List<String> open =
                table.names().stream().filter(name -> !stated.containsKey(name)).toList();
        Map<Term, String> columns = new EnumMap<>(Term.class);
        TermColumns.ofHeadings(open).asMap().forEach((term, column) -> columns.put(term, recipe.standIn(column)));
        if (projected) {
            // Where a sheet has both, a projected system can only be meant for x and y.
            TermColumns grid = TermColumns.ofHeadings(open.stream()
                    .filter(name -> !CellText.key(name).matches(".*(lat|lon|lng).*"))
                    .toList());
            Stream.of(Term.LATITUDE, Term.LONGITUDE)
                    .forEach(term -> grid.column(term).ifPresent(column -> columns.put(term, column)));
        }
        Map<String, String> renamed = new LinkedHashMap<>();
        stated.forEach((column, word) -> {
            columns.values().remove(column);
            Optional<Term> term = Term.ofHeading(word);
            if (term.isPresent()) {
                columns.put(term.get(), column);
            } else if (!word.equalsIgnoreCase("none")) {
                renamed.put(column, word);
            }
        });
        return new Mapping(new TermColumns(columns), renamed);
    }

    /** Each term's cells, under its Darwin Core name. */
    Table termsOf(Table own) {
        Table table = Table.EMPTY;
        for (Map.Entry<Term, String> term : terms.asMap().entrySet()) {
            table = table.with(term.getKey().spelling(), own.column(term.getValue()));
        }
        return table;
    }

    /** The columns that hold no term. */
    Table othersOf(Table own) {
        Table table = Table.EMPTY;
        for (String name : own.names()) {
            if (!terms.asMap().containsValue(name)) {
                table = table.with(table.freeName(renamed.getOrDefault(name, name)), own.column(name));
            }
        }
        return table;
    }

    private static String checkedTerm(Rule rule) {
        String word = rule.right();
        String hint = Text.didYouMean(
                word,
                Stream.of(Term.values())
                        .map(Term::spelling)
                        .filter(term -> term.length() > 8)
                        .toList());
        if (Term.ofHeading(word).isEmpty() && !(hint.isEmpty() && word.matches("[A-Za-z]+"))) {
            throw rule.refusal("does not end in a Darwin Core term." + hint);
        }
        return word;
    }

    private static Map<String, String> fromTable(Path path, TableFile file) {
        Table maps = TableFiles.read(path);
        TextColumn files = maps.text(Rules.find("fileName", maps)
                .orElseThrow(() -> new BadInputException(path + " needs a column fileName.")));
        Map<String, String> stated = new LinkedHashMap<>();
        for (int row : Rows.where(
                maps.size(),
                i -> files.text(i).strip().replaceFirst(".*[/\\\\]", "").equals(file.name()))) {
            for (String term : maps.names()) {
                String wanted = CellText.value(maps.text(term).text(row));
                if (!wanted.isEmpty() && !Set.of("filename", "datasetname").contains(CellText.key(term))) {
                    stated.put(
                            Rules.find(wanted, file.table())
                                    .orElseThrow(() -> new BadInputException(
                                            path + " names the column " + wanted + ", which " + file.name() + " lacks."
                                                    + Text.didYouMean(
                                                            wanted, file.table().names()))),
                            term);
                }
            }
        }
        return stated;
    }
}
