package lore.viz.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.api.Submitted;
import lore.core.storage.Digests;
import lore.core.table.CsvOutput;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.tables.TableFiles;
import org.jspecify.annotations.Nullable;

/** A curator's decisions. Each batch is kept as a --confirmed table, so it counts exactly as a voucher would. */
final class Identifications {
    /** The date is the server's to give. */
    record Identification(
            @Nullable String id,
            @Nullable String taxon,
            @Nullable String note,
            @Nullable String date) {}

    record Batch(@Nullable List<@Nullable Identification> identifications) {}

    private static final List<String> COLUMNS = List.of("gbifID", "taxon", "note", "date");
    private static final int MOST = 1000;
    private static final int LONGEST_NOTE = 2000;

    private final DashboardHost host;

    Identifications(DashboardHost host) {
        this.host = host;
    }

    /** Those made here, newest first. */
    List<Identification> of(String run) throws IOException {
        List<Identification> all = new ArrayList<>();
        try (Scratch scratch = Scratch.create()) {
            for (Path file : host.confirmedTables(run, scratch.folder())) {
                if (String.valueOf(file.getFileName()).matches("review-\\w+\\.csv") && Files.exists(file)) {
                    Table table = TableFiles.read(file);
                    for (int row = 0; table.names().equals(COLUMNS) && row < table.size(); row++) {
                        all.add(new Identification(
                                cell(table, 0, row), cell(table, 1, row), cell(table, 2, row), cell(table, 3, row)));
                    }
                }
            }
        }
        Collections.reverse(all);
        return all;
    }

    private static String cell(Table table, int column, int row) {
        return table.column(COLUMNS.get(column)).text(row).replaceFirst("^'(?=\\s*[=+@-])", "");
    }

    /** Checked here, because a bad row would stay with the run and fail each later revision. */
    Submitted add(String run, Results results, Batch batch) throws IOException {
        List<@Nullable Identification> given = Objects.requireNonNullElse(batch.identifications(), List.of());
        if (given.isEmpty() || given.size() > MOST) {
            throw new BadInputException(Text.format("Send from 1 to %,d identifications.", MOST));
        }
        List<String> taxa = results.overview().taxa().stream()
                .map(Results.Taxon::name)
                .filter(name -> !name.isEmpty())
                .toList();
        Set<String> ids = results.known(given.stream()
                .filter(Objects::nonNull)
                .map(Identification::id)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet()));
        Map<String, List<String>> rows = new LinkedHashMap<>();
        for (Identification one : given) {
            if (one == null || one.id() == null || one.taxon() == null || !ids.contains(one.id())) {
                throw new BadInputException("Each identification needs a taxon, and the id of a record of this run.");
            }
            if (!taxa.contains(one.taxon())) {
                throw new BadInputException("The taxon has to be one of " + String.join(", ", taxa) + ".");
            }
            String note =
                    Objects.toString(one.note(), "").replaceAll("\\p{Cc}+", " ").strip();
            if (note.length() > LONGEST_NOTE) {
                throw new BadInputException(Text.format("A note may have at most %,d characters.", LONGEST_NOTE));
            }
            rows.put(
                    one.id(),
                    List.of(
                            one.id(),
                            one.taxon(),
                            note,
                            LocalDate.now(ZoneOffset.UTC).toString()));
        }
        Table table = Table.EMPTY;
        for (String column : COLUMNS) {
            table = table.with(
                    column,
                    TextColumn.of(rows.values().stream()
                            .map(row -> row.get(COLUMNS.indexOf(column)))
                            .toList()));
        }
        try (Scratch scratch = Scratch.create()) {
            Path draft = scratch.folder().resolve("draft.csv");
            CsvOutput.write(table, draft);
            return host.confirm(
                    run,
                    Files.move(
                            draft,
                            draft.resolveSibling("review-" + Digests.of(draft).substring(0, 12) + ".csv")));
        }
    }
}
