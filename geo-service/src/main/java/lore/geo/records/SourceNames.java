package lore.geo.records;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Term;
import lore.core.records.RecordColumns;
import lore.core.table.Rows;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.core.taxa.TaxonSelection;
import lore.geo.names.Spellings;
import lore.gis.tables.Occurrences;

/** Finds the records of the source taxa: by the name they were given, or else by the one that they are filed under. */
final class SourceNames {
    private final List<String> asked;
    private final TaxonSelection selection;
    private final UnaryOperator<String> acceptedName;
    private final Map<String, String> askedByAccepted = new HashMap<>();
    private final TextColumn sourceNames;
    private final int[] rows;
    private final List<String> otherNames;
    private final List<String> warnings = new ArrayList<>();

    SourceNames(Occurrences records, List<String> asked, UnaryOperator<String> acceptedName, UnaryOperator<String> newTaxon) {
        this.asked = asked;
        this.selection = TaxonSelection.of(asked);
        this.acceptedName = acceptedName;
        // A subspecies or a label that the checklist takes for its whole species must not bring in all of that.
        asked.stream()
                .filter(name ->
                        ScientificName.parse(name).infraspecificEpithet().isEmpty()
                                && selection.matches(ScientificName.parse(name).canonical()))
                .forEach(name -> askedByAccepted.putIfAbsent(acceptedName.apply(name), name));
        TextColumn verbatim = records.cells(Term.VERBATIM_SCIENTIFIC_NAME);
        List<TextColumn> spellings = List.of(verbatim, records.names(), filed(records));
        List<IntFunction<String>> sources =
                spellings.stream().map(cells -> cells.parsed(this::sourceOf)).toList();
        sourceNames = TextColumn.of(records.size(), row -> {
            String found = "";
            for (int i = 0; i < sources.size() && found.isEmpty(); i++) {
                found = sources.get(i).apply(row);
            }
            return found;
        });
        rows = Rows.where(records.size(), row -> !sourceNames.isEmpty(row));
        Set<String> written = new TreeSet<>();
        spellings.forEach(cells -> written.addAll(cells.counts().keySet()));
        List<String> others = written.stream()
                .filter(name -> sourceOf(name).isEmpty())
                .map(name -> ScientificName.parse(name).binomial())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        otherNames = others.stream().filter(name -> newTaxon.apply(name).isEmpty()).toList();
        reportUnmatched(written, others);

        IntFunction<Boolean> ownSpecies = verbatim.parsed(
                name -> !ScientificName.parse(name).specificEpithet().isEmpty());
        int[] refiled = IntStream.of(rows)
                .filter(row ->
                        ownSpecies.apply(row) && sources.get(0).apply(row).isEmpty())
                .toArray();
        if (refiled.length > 0) {
            warnings.add(Text.format(
                    "%s filed under a source taxon had another verbatim name (%s). They are included, and flagged name_disagreement.",
                    Text.count(refiled.length, "record"),
                    Text.some(List.copyOf(verbatim.select(refiled).counts().keySet()))));
        }
    }

    int[] rows() {
        return rows;
    }

    /** See {@link RecordColumns#SOURCE_NAME}; empty for the records of other taxa. */
    TextColumn sourceNames() {
        return sourceNames;
    }

    List<String> otherNames() { return otherNames; }

    List<String> warnings() {
        return warnings;
    }

    /** See {@link RecordColumns#FILED_NAME}. GBIF's column of species holds the accepted name, and so comes first. */
    static TextColumn filed(Occurrences records) {
        List<IntFunction<ScientificName>> names = Stream.of(
                        records.cells(Term.SPECIES), records.names(), records.cells(Term.VERBATIM_SCIENTIFIC_NAME))
                .map(cells -> cells.parsed(ScientificName::parse))
                .toList();
        IntFunction<String> stated = records.cells(Term.INFRASPECIFIC_EPITHET).parsed(cell -> {
            ScientificName whole = ScientificName.parse(cell);
            return (whole.infraspecificEpithet().isEmpty()
                            ? ScientificName.parse("Aus bus " + CellText.value(cell))
                            : whole)
                    .infraspecificEpithet();
        });
        return TextColumn.of(records.size(), row -> {
            String species = "";
            String lower = stated.apply(row);
            for (IntFunction<ScientificName> each : names) {
                ScientificName name = each.apply(row);
                species = species.isEmpty() && !name.specificEpithet().isEmpty() ? name.binomial() : species;
                lower = lower.isEmpty()
                                && !name.infraspecificEpithet().isEmpty()
                                && name.binomial().equals(species)
                        ? name.infraspecificEpithet()
                        : lower;
            }
            return species.isEmpty()
                    ? names.get(1).apply(row).genus()
                    : lower.isEmpty() ? species : species + " " + lower;
        });
    }

    /** The name under which it is a source taxon's, or nothing. */
    private String sourceOf(String written) {
        if (CellText.value(written).isEmpty()) {
            return "";
        }
        Optional<String> direct = selection.match(written);
        if (direct.isPresent()) {
            ScientificName name = ScientificName.parse(written);
            return selection.matches(name.canonical()) ? name.binomial() : direct.get();
        }
        ScientificName accepted = ScientificName.parse(acceptedName.apply(written));
        if (selection.matches(accepted.canonical())) {
            return accepted.binomial();
        }
        return accepted.isEmpty()
                ? ""
                : ScientificName.parse(askedByAccepted.getOrDefault(accepted.binomial(), ""))
                        .binomial();
    }

    private void reportUnmatched(Set<String> written, List<String> others) {
 written.addAll(sourceNames.counts().keySet());
        List<String> missing = selection.unmatched(written).stream()
                .map(name -> "No record is named " + name + "." + Text.didYouMean(name, others))
                .toList();
        if (rows.length == 0) {
            throw new BadInputException(String.join(" ", missing) + " Check --source-taxa"
                    + (others.isEmpty()
                            ? "; no record has a name."
                            : "; the records are of " + Text.some(others) + "."));
        }
        for (String name : selection.unmatched(written)) {
            for (String other : otherNames) {
                if (Spellings.areAlike(ScientificName.parse(name).binomial(), other)) {
                    throw new BadInputException("No record is named " + name + ". Did you mean " + other + "? Correct --source-taxa, or leave the name out.");
                }
            }
        }
        warnings.addAll(missing);
        List<String> near = otherNames.stream()
                .filter(other -> asked.stream()
                        .anyMatch(name ->
                                Spellings.areAlike(ScientificName.parse(name).binomial(), other)))
                .toList();
        if (!near.isEmpty() && missing.isEmpty()) {
            warnings.add("Records named " + Text.some(near)
                    + " were left out. If these are misspellings, add them to --source-taxa or give a --checklist.");
        }
    }
}
