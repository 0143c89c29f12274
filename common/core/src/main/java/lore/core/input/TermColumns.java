package lore.core.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import lore.core.records.RecordColumns;
import lore.core.table.Table;
import lore.core.table.TextColumn;

/** Which of a table's columns holds which Darwin Core term. Immutable. */
public final class TermColumns {
    /** The note that names a term's column is this plus the term. */
    private static final String NOTE = "lore.term.";

    private final Map<Term, String> columns;

    public TermColumns(Map<Term, String> columns) {
        this.columns = new TreeMap<>(columns);
    }

    /** As noted on the table when its records were read; for any other table, as its headings say. */
    public static TermColumns of(Table table) {
        Map<Term, String> noted = new EnumMap<>(Term.class);
        for (Term term : Term.values()) {
            Optional.ofNullable(table.notes().get(NOTE + term.spelling()))
                    .filter(table::has)
                    .ifPresent(column -> noted.put(term, column));
        }
        return noted.isEmpty() ? ofHeadings(RecordColumns.own(table)) : new TermColumns(noted);
    }

    public static TermColumns ofHeadings(List<String> headings) {
        Map<Term, List<String>> candidates = new EnumMap<>(Term.class);
        headings.forEach(heading -> Term.ofHeading(heading)
                .ifPresent(term -> candidates
                        .computeIfAbsent(term, none -> new ArrayList<>())
                        .add(heading)));
        Map<Term, String> columns = new EnumMap<>(Term.class);
        candidates.forEach((term, some) -> columns.put(term, term.among(some).orElseThrow()));
        // Beside a column of species, "name" is a site's or a person's, and "taxon" a group's.
        if (columns.containsKey(Term.SPECIES)
                && Set.of("name", "taxon").contains(CellText.key(columns.getOrDefault(Term.SCIENTIFIC_NAME, "")))) {
            columns.remove(Term.SCIENTIFIC_NAME);
        }
        return new TermColumns(columns);
    }

    public Optional<String> column(Term term) {
        return Optional.ofNullable(columns.get(term));
    }

    public boolean has(Term term) {
        return columns.containsKey(term);
    }

    /** The term's cells, verbatim; all empty if the table lacks it. */
    public TextColumn cells(Table table, Term term) {
        return column(term).map(table::text).orElseGet(() -> TextColumn.constant("", table.size()));
    }

    /** In the order of {@link Term}. */
    public Map<Term, String> asMap() {
        return Collections.unmodifiableMap(columns);
    }

    /** The table with this mapping in its notes, for {@link #of}. */
    public Table notedOn(Table table) {
        Table noted = table;
        for (Map.Entry<Term, String> entry : columns.entrySet()) {
            noted = noted.withNote(NOTE + entry.getKey().spelling(), entry.getValue());
        }
        return noted;
    }
}
