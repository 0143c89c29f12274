package lore.geo.ranges;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.TableFile;
import lore.core.records.RangeColumns;
import lore.core.records.RecordColumns;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.TableFiles;

/** Identifications from vouchers or DNA. A row with no taxon, as in a half-filled review.csv, says nothing. */
final class Confirmations {
    private static final List<String> ID_HEADERS =
            List.of("gbifid", "loreid", "occurrenceid", "id", "recordid", "catalognumber");
    private static final List<String> TAXON_HEADERS =
            List.of("taxon", "confirmedtaxon", "truetaxon", "scientificname", "species");

    private Confirmations() {}

    /** See {@link RangeColumns#CONFIRMED_TAXON}. */
    static TextColumn read(List<Path> files, Table records, Destinations destinations, Consumer<String> warn) {
        TextColumn ids = records.text(RecordColumns.ID);
        Set<String> known = files.isEmpty() ? Set.of() : ids.counts().keySet();
        Map<String, String> taxa = new HashMap<>();
        files.forEach(file -> taxa.putAll(read(TableFiles.open(file), known, destinations, warn)));
        return TextColumn.of(records.size(), row -> taxa.isEmpty() ? "" : taxa.getOrDefault(ids.text(row), ""));
    }

    private static Map<String, String> read(
            TableFile file, Set<String> known, Destinations destinations, Consumer<String> warn) {
        file.warnings().forEach(warn);
        TextColumn ids = column(file, ID_HEADERS, "gbifID");
        TextColumn names = column(file, TAXON_HEADERS, "taxon");
        Map<String, String> taxonBySpelling = new HashMap<>();
        Map<String, String> taxa = new HashMap<>();
        List<String> strangers = new ArrayList<>();
        for (int row : Rows.where(
                ids.size(),
                row -> !CellText.trim(names.text(row)).matches("|NA|N/A|#N/A|NULL|null|NaN|nan|None|-|\\?"))) {
            String taxon = taxonBySpelling.computeIfAbsent(
                    CellText.trim(names.text(row)), name -> destinations.require(name, file.place(row)));
            String typed = CellText.trim(ids.text(row));
            // Spreadsheets and pandas add an apostrophe, a ".0" or thousands marks to a number.
            String id = known.contains(typed)
                    ? typed
                    : typed.replaceAll("^'|[.,]0$|(?<=\\d)[,. \\u00a0\\u202f](?=\\d{3}\\b)", "");
            if (!known.contains(id)) {
                strangers.add("\"" + typed + "\" (" + file.place(row) + ")");
            } else if (!taxa.computeIfAbsent(id, first -> taxon).equals(taxon)) {
                throw new BadInputException(file.place(row) + " confirms " + id + " as " + taxon
                        + ", but an earlier row has it as " + taxa.get(id) + ". Keep one.");
            }
        }
        if (!strangers.isEmpty()) {
            warn.accept(Text.count(strangers.size(), "confirmed identification")
                    + " matched no record of a source taxon, the first being " + strangers.get(0) + ".");
        }
        return taxa;
    }

    private static TextColumn column(TableFile file, List<String> headers, String usual) {
        return file.column(headers)
                .orElseThrow(() -> new BadInputException(file.name() + " has no " + usual
                        + " column. A --confirmed file needs gbifID and taxon; this one has "
                        + String.join(", ", file.table().names()) + "."));
    }
}
