package lore.geo.names;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.input.CellText;
import lore.core.input.TableFile;
import lore.core.taxa.ScientificName;
import lore.gis.tables.TableFiles;

/** A list of names, each accepted or a synonym, known by row. Thread safe. */
final class Checklist {
    /** A synonym's accepted name is not in the list. */
    static final int NO_ROW = -1;

    private static final int LONGEST_CHAIN = 60;
    private static final Pattern NOT_ACCEPTED =
            Pattern.compile("(?i)synonym|invalid|not accepted|unaccepted|misapplied|bare name");

    private final ChecklistColumns columns;
    private final Map<String, Integer> lastRows = new HashMap<>();

    /** The row before with the same name. */
    private final int[] homonyms;

    private final int[] acceptedRows;
    private final int[] parents;

    private Checklist(ChecklistColumns columns) {
        this.columns = columns;
        int size = columns.size();
        homonyms = new int[size];
        for (int row = 0; row < size; row++) {
            String name = nameAt(row).canonical();
            homonyms[row] = name.isEmpty() ? NO_ROW : Objects.requireNonNullElse(lastRows.put(name, row), NO_ROW);
        }
        Map<String, Integer> byId = new HashMap<>();
        IntStream.range(0, size)
                .forEach(row ->
                        byId.putIfAbsent(CellText.identifier(columns.ids().text(row)), row));
        byId.remove("");
        parents = new int[size];
        Arrays.setAll(
                parents,
                row -> byId.getOrDefault(CellText.identifier(columns.parentIds().text(row)), NO_ROW));
        IntFunction<Boolean> notAccepted =
                columns.statuses().parsed(status -> NOT_ACCEPTED.matcher(status).find());
        acceptedRows = new int[size];
        Arrays.setAll(acceptedRows, row -> {
            String id = CellText.value(CellText.identifier(columns.acceptedIds().text(row)));
            boolean misapplied = notAccepted.apply(row)
                    && CellText.key(columns.statuses().text(row)).startsWith("misapplied");
            return misapplied
                    ? NO_ROW
                    : !id.isEmpty() ? byId.getOrDefault(id, NO_ROW) : notAccepted.apply(row) ? NO_ROW : row;
        });
    }

    static Checklist read(Path file, Consumer<String> warn) {
        TableFile table = TableFiles.open(file);
        table.warnings().forEach(warn);
        Checklist checklist = new Checklist(ChecklistColumns.of(table));
        if (checklist.names().isEmpty()) {
            throw new BadInputException(file + " lists no scientific name.");
        }
        return checklist;
    }

    /** Canonical. */
    Set<String> names() {
        return lastRows.keySet();
    }

    IntStream rowsOf(String canonical) {
        return IntStream.iterate(lastRows.getOrDefault(canonical, NO_ROW), row -> row != NO_ROW, row -> homonyms[row]);
    }

    /** The row itself if it is accepted. A synonym may point to another synonym. */
    int acceptedOf(int row) {
        int at = row;
        for (int step = 0; step < LONGEST_CHAIN && at != NO_ROW; step++, at = acceptedRows[at]) {
            if (acceptedRows[at] == at) {
                return at;
            }
        }
        return NO_ROW;
    }

    Taxon taxonAt(int row) {
        ScientificName name = nameAt(row);
        Map<String, String> classification = new HashMap<>();
        columns.higherTaxa().forEach((rank, taxa) -> {
            if (!CellText.value(taxa.text(row)).isEmpty()) {
                classification.put(rank, ScientificName.parse(taxa.text(row)).genus());
            }
        });
        int at = parents[row];
        for (int step = 0; step < LONGEST_CHAIN && at != NO_ROW; step++, at = parents[at]) {
            classification.putIfAbsent(
                    rankAt(at).equals("division") ? "phylum" : rankAt(at),
                    nameAt(at).canonical());
        }
        if (!name.specificEpithet().isEmpty()) {
            classification.put("genus", name.genus());
        }
        String authorship = CellText.value(columns.authorships().text(row));
        return new Taxon(
                columns.ids().text(row),
                name.canonical(),
                authorship.isEmpty() ? name.authorship() : authorship,
                rankAt(row),
                classification);
    }

    private ScientificName nameAt(int row) {
        return ScientificName.parse(columns.names().text(row));
    }

    private String rankAt(int row) {
        return CellText.value(columns.ranks().text(row)).toLowerCase(Locale.ROOT);
    }
}
