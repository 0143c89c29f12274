package lore.predict.habitat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;

/** Tells which species a table's rows are of, so that several are not pooled unawares. */
final class SpeciesNames {

    private SpeciesNames() {}

    /**
     * What to call a model of these rows: the species that --where chose or that all rows are of, else the values of
     * --where. Warns if they are of several.
     */
    static Optional<String> subjectOf(Table rows, Settings options, StageRun run) {
        List<RowFilter> where = options.get(HabitatOptions.WHERE);
        List<String> chosenBy = where.stream()
                .filter(filter ->
                        !ScientificName.parse(filter.value()).specificEpithet().isEmpty())
                .map(RowFilter::column)
                .toList();
        Optional<String> column = chosenBy.stream().findFirst().or(() -> columnIn(rows));
        List<String> species = column.map(name -> namesIn(rows.text(name))).orElse(List.of());
        if (species.size() > 1) {
            run.warn(Text.format(
                    "The records are of %,d species (%s), and are pooled into one model. For a model of each, give --by %s.",
                    species.size(), Text.some(species), column.orElseThrow()));
        }
        if (where.isEmpty()) {
            return species.size() == 1 ? Optional.of(species.get(0)) : Optional.empty();
        }
        String named = chosenBy.isEmpty() ? where.get(0).column() : chosenBy.get(0);
        return Optional.of(where.stream()
                .filter(filter -> filter.column().equals(named))
                .map(RowFilter::value)
                .distinct()
                .collect(Collectors.joining(" + ")));
    }

    private static Optional<String> columnIn(Table rows) {
        TermColumns terms = TermColumns.of(rows);
        return Stream.of(
                        Stream.of(ResultColumns.FINAL_TAXON).filter(rows::has),
                        Stream.of(Term.SPECIES, Term.SCIENTIFIC_NAME, Term.VERBATIM_SCIENTIFIC_NAME)
                                .flatMap(term -> terms.column(term).stream()),
                        rows.names().stream()
                                .filter(name ->
                                        CellText.key(name).matches("sp|spp|spid|spname|spcode|speciesid|speciescode")))
                .flatMap(names -> names)
                .filter(name -> rows.has(name) && !namesIn(rows.text(name)).isEmpty())
                .findFirst();
    }

    /** Authors and subspecies make no other species. A code is taken as it is. */
    private static List<String> namesIn(TextColumn cells) {
        return TableSpellings.merged(cells).counts().keySet().stream()
                .map(CellText::value)
                .filter(cell -> !cell.isEmpty())
                .map(cell -> {
                    ScientificName name = ScientificName.parse(cell);
                    return name.specificEpithet().isEmpty() ? cell : name.binomial();
                })
                .distinct()
                .toList();
    }
}
