package lore.geo.names;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.TableFile;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;

/** A checklist of any kind as the columns of a Darwin Core taxon file. */
record ChecklistColumns(
        TextColumn ids,
        TextColumn names,
        TextColumn authorships,
        TextColumn ranks,
        TextColumn statuses,
        TextColumn acceptedIds,
        TextColumn parentIds,
        Map<String, TextColumn> higherTaxa) {
    private static final List<String> HIGHER_RANKS = Stream.concat(
                    Taxon.RANKS.stream(),
                    Stream.of("subphylum", "subclass", "suborder", "superfamily", "subfamily", "tribe"))
            .toList();

    static ChecklistColumns of(TableFile file) {
        Table table = file.table();
        if (table.has("sciName") && table.has("nominalNames")) {
            return of(MammalDiversityTable.asTaxa(table), file.name());
        }
        boolean byName = find(table, "acceptednameusageid acceptedtaxonid acceptedplantnameid")
                .isEmpty();
        Optional<String> accepted = find(
                table, "acceptedname acceptednameusage accepted validname currentname acceptedscientificname newname");
        return of(
                byName && accepted.isPresent() ? linkedByName(table, accepted.get(), file.name()) : table, file.name());
    }

    int size() {
        return names.size();
    }

    private static ChecklistColumns of(Table table, String file) {
        Map<String, TextColumn> higherTaxa = new HashMap<>();
        HIGHER_RANKS.forEach(rank -> find(table, rank).ifPresent(column -> higherTaxa.put(rank, table.text(column))));
        TextColumn statuses = cells(table, "taxonomicstatus taxonstatus status");
        TextColumn parents = cells(table, "parentnameusageid parentid");
        // In the Catalogue of Life's own format, a synonym's parent is its accepted name.
        TextColumn acceptedIds = table.has("col:parentID")
                ? TextColumn.of(table.size(), row -> statuses.text(row).contains("synonym") ? parents.text(row) : "")
                : cells(table, "acceptednameusageid acceptedtaxonid acceptedplantnameid");
        return new ChecklistColumns(
                cells(table, "taxonid plantnameid id"),
                table.text(nameColumn(table, file)),
                cells(table, "scientificnameauthorship authorship taxonauthors author"),
                cells(table, "taxonrank rank"),
                statuses,
                acceptedIds,
                parents,
                higherTaxa);
    }

    /** A plain table names each accepted name, and need not give it a row of its own. */
    private static Table linkedByName(Table table, String acceptedColumn, String file) {
        TextColumn names = table.text(nameColumn(table, file));
        TextColumn accepted = table.text(acceptedColumn);
        IntFunction<String> own =
                names.parsed(name -> ScientificName.parse(name).canonical());
        IntFunction<String> target =
                accepted.parsed(name -> ScientificName.parse(name).canonical());
        Map<String, Integer> acceptedRows = new HashMap<>();

        for (int row = 0; row < table.size(); row++) {
            if (target.apply(row).isEmpty() || target.apply(row).equals(own.apply(row))) {
                acceptedRows.putIfAbsent(own.apply(row), row);
            }
        }
        Map<String, Integer> listedRows = new HashMap<>();
        IntStream.range(0, table.size()).forEach(row -> listedRows.putIfAbsent(own.apply(row), row));
        listedRows.forEach(acceptedRows::putIfAbsent);
        List<Integer> rows =
                new ArrayList<>(IntStream.range(0, table.size()).boxed().toList());
        for (int row = 0; row < table.size(); row++) {
            if (!target.apply(row).isEmpty() && acceptedRows.putIfAbsent(target.apply(row), rows.size()) == null) {
                rows.add(row);
            }
        }
        int given = table.size();
        IntPredicate synonym = row -> row < given
                && !target.apply(row).isEmpty()
                && !target.apply(row).equals(own.apply(row));
        TextColumn ids = cells(table, "taxonid id");
        IntFunction<String> id = row -> row < given && !ids.isEmpty(row) ? ids.text(row) : "row-" + (row + 1);
        TextColumn authors = cells(table, "scientificnameauthorship authorship author");
        return table.select(rows.stream().mapToInt(row -> row).toArray())
                .with(
                        "scientificName",
                        TextColumn.of(rows.size(), row -> row < given ? names.text(row) : accepted.text(rows.get(row))))
                .with(
                        "scientificNameAuthorship",
                        TextColumn.of(rows.size(), row -> row < given ? authors.text(row) : ""))
                .with("taxonID", TextColumn.of(rows.size(), id))
                .with(
                        "acceptedNameUsageID",
                        TextColumn.of(
                                rows.size(),
                                row -> row >= given
                                        ? id.apply(row)
                                        : synonym.test(row)
                                                ? id.apply(requireNonNull(acceptedRows.get(target.apply(row))))
                                                : ""));
    }

    private static String nameColumn(Table table, String file) {
        return find(table, "scientificname canonicalname taxonname name synonym oldname sciname species")
                .orElseThrow(() -> new BadInputException(
                        file + " has no column scientificName or name, so it is no checklist. Its columns are "
                                + Text.some(table.names()) + "."));
    }

    private static TextColumn cells(Table table, String keys) {
        return find(table, keys).map(table::text).orElseGet(() -> TextColumn.constant("", table.size()));
    }

    /** The column with the first of these keys, whatever its case, spacing and namespace. */
    private static Optional<String> find(Table table, String keys) {
        return Stream.of(keys.split(" ", -1))
                .flatMap(key -> table.names().stream()
                        .filter(name ->
                                CellText.key(name.replaceFirst(".*[:/]", "")).equals(key)))
                .findFirst();
    }
}
