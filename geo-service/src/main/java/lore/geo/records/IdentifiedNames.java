package lore.geo.records;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.Term;
import lore.core.records.EvidenceColumns;
import lore.core.table.Rows;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.gis.tables.Occurrences;

/** Finds the records that already bear a new name. */
public final class IdentifiedNames {
    private IdentifiedNames() {}

    /** See {@link EvidenceColumns#IDENTIFIED_TAXON}. The verbatim name comes first, since a portal may file a new name under the old one. */
    static TextColumn of(Occurrences records, UnaryOperator<String> newTaxon, Consumer<String> warn) {
        List<IntFunction<String>> spellings = Stream.of(records.cells(Term.VERBATIM_SCIENTIFIC_NAME), records.names(), records.cells(Term.SPECIES))
                .map(cells -> cells.parsed(newTaxon))
                .toList();
        TextColumn taxa = TextColumn.of(records.size(), row -> {
            String found = "";
            for (int i = 0; i < spellings.size() && found.isEmpty(); i++) {
                found = spellings.get(i).apply(row);
            }
            return found;
        });
        IntPredicate unsure = unsure(records);
        int doubted = Rows.where(taxa.size(), row -> !taxa.isEmpty(row) && unsure.test(row)).length;
        if (doubted == 0) {
            return taxa;
        }
        warn.accept("The new name on " + Text.count(doubted, "record") + " was not used as evidence, since it is a hybrid's or has a qualifier such as cf.");
        return TextColumn.of(taxa.size(), row -> taxa.isEmpty(row) || unsure.test(row) ? "" : taxa.text(row));
    }

    /** Whether a record is a hybrid, or whoever identified it was not sure. Not thread safe. */
    public static IntPredicate unsure(Occurrences records) {
        Function<String, Boolean> test = written -> {
            ScientificName name = ScientificName.parse(written);
            return name.hybrid() || (name.isUncertain() && !name.specificEpithet().isEmpty());
        };
        IntFunction<Boolean> name = records.names().parsed(test);
        IntFunction<Boolean> verbatim = records.cells(Term.VERBATIM_SCIENTIFIC_NAME).parsed(test);
        IntFunction<Boolean> qualifier = records.cells(Term.IDENTIFICATION_QUALIFIER).parsed(cell -> cell.matches("(?i)\\s*(cf|cfr|aff|nr|near|\\?)(\\W.*)?"));
        return row -> name.apply(row) || verbatim.apply(row) || qualifier.apply(row);
    }
}
