package lore.geo.names;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.input.CellText;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;

/** Turns the Mammal Diversity Database's table, which has a row for each species, into one with a row for each name. */
final class MammalDiversityTable {
    private static final List<String> EARLIER_NAMES = List.of("originalNameCombination", "CMW_sciName", "MSW3_sciName");

    private MammalDiversityTable() {}

    static Table asTaxa(Table species) {
        BiFunction<String, Integer, String> cell = (column, row) ->
                species.has(column) ? CellText.value(species.text(column).text(row)) : "";
        IntStream.Builder rows = IntStream.builder();
        TextColumn.Builder names = new TextColumn.Builder();
        TextColumn.Builder ids = new TextColumn.Builder();
        TextColumn.Builder acceptedIds = new TextColumn.Builder();
        for (int row : Rows.all(species.size())) {
            ScientificName name = ScientificName.parse(cell.apply("sciName", row));
            String id = cell.apply("id", row).isEmpty() ? name.canonical() : cell.apply("id", row);
            List<String> spellings =
                    new ArrayList<>(List.of(name.canonical() + " " + authorship(column -> cell.apply(column, row))));
            EARLIER_NAMES.forEach(column -> spellings.add(cell.apply(column, row)));
            // Only epithets are listed. One that is preoccupied or was never made available names nothing.
            Stream.of(cell.apply("nominalNames", row).split("\\|", -1))
                    .filter(nominal -> !nominal.isBlank() && !nominal.matches(".*\\[.*(preoccupied|nudum).*"))
                    .forEach(nominal -> spellings.add(name.genus() + " " + nominal));
            for (int i = 0; i < spellings.size(); i++) {
                rows.add(row);
                names.add(spellings.get(i));
                ids.add(i == 0 ? id : "");
                acceptedIds.add(id);
            }
        }
        int size = names.size();
        return species.only(Stream.of("subclass", "order", "suborder", "superfamily", "family", "subfamily", "tribe")
                        .filter(species::has)
                        .toList())
                .select(rows.build().toArray())
                .with("taxonID", ids.build())
                .with("scientificName", names.build())
                .with("acceptedNameUsageID", acceptedIds.build())
                .with("taxonRank", TextColumn.constant("species", size))
                .with("kingdom", TextColumn.constant("Animalia", size))
                .with("phylum", TextColumn.constant("Chordata", size))
                .with("class", TextColumn.constant("Mammalia", size));
    }

    private static String authorship(UnaryOperator<String> cell) {
        String author = cell.apply("authoritySpeciesAuthor");
        String text = author.isEmpty() ? "" : author + ", " + cell.apply("authoritySpeciesYear");
        return cell.apply("authorityParentheses").equals("1") ? "(" + text + ")" : text;
    }
}
