package lore.viz.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.api.Disclosure;
import lore.core.api.Refusal;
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

    /** Takes back all that was saved for one record. */
    record Withdrawal(@Nullable String id) {}

    private static final List<String> COLUMNS = List.of("gbifID", "taxon", "note", "date");
    private static final int MOST = 1000;
    private static final int LONGEST_NOTE = 2000;

    private final DashboardHost host;

    Identifications(DashboardHost host) {
        this.host = host;
    }

    /** Those made here, newest first. */
    List<Identification> of(String run, Disclosure runs) throws IOException {
        UnaryOperator<String> note = runs.freeText(run);
        List<List<String>> rows = new ArrayList<>();
        try (Scratch scratch = Scratch.create()) {
            host.savedReviews(run, scratch.folder()).forEach(file -> rows.addAll(rowsOf(file)));
        }
        Collections.reverse(rows);
        List<String> ids =
                runs.identifiers(run, rows.stream().map(row -> row.get(0)).toList());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new Identification(
                        ids.get(i),
                        rows.get(i).get(1),
                        note.apply(rows.get(i).get(2)),
                        rows.get(i).get(3)))
                .toList();
    }

    synchronized Submitted withdraw(String run, Withdrawal withdrawal) throws IOException {
        try (Scratch scratch = Scratch.create()) {
            List<DashboardHost.ReviewEdit> edits = new ArrayList<>();
            for (Path file : host.savedReviews(run, scratch.folder())) {
                List<List<String>> rows = new ArrayList<>(rowsOf(file));
                if (rows.removeIf(row -> row.get(0).equals(withdrawal.id()))) {
                    Path rest = scratch.folder().resolve("rest-" + edits.size() + ".csv");
                    edits.add(new DashboardHost.ReviewEdit(file, rows.isEmpty() ? null : write(rows, rest)));
                }
            }
            if (edits.isEmpty()) {
                throw Refusal.notFound("No identification of that record is saved.");
            }
            return host.editReviews(run, edits);
        }
    }

    private static List<List<String>> rowsOf(Path file) {
        Table table = TableFiles.read(file);
        return IntStream.range(0, table.names().equals(COLUMNS) ? table.size() : 0)
                .mapToObj(row -> COLUMNS.stream()
                        .map(column -> table.column(column).text(row).replaceFirst("^'(?=\\s*[=+@-])", ""))
                        .toList())
                .toList();
    }

    private static Path write(Collection<List<String>> rows, Path file) throws IOException {
        Table table = Table.EMPTY;
        for (String column : COLUMNS) {
            table = table.with(
                    column,
                    TextColumn.of(rows.stream()
                            .map(row -> row.get(COLUMNS.indexOf(column)))
                            .toList()));
        }
        CsvOutput.write(table, file);
        return file;
    }

    /** Checked here, because a bad row would stay with the run and fail each later revision. */
    synchronized Submitted add(String run, Results results, Batch batch) throws IOException {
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
        try (Scratch scratch = Scratch.create()) {
            Path draft = write(rows.values(), scratch.folder().resolve("draft.csv"));
            return host.saveReview(
                    run,
                    Files.move(
                            draft,
                            draft.resolveSibling("review-" + Digests.of(draft).substring(0, 12) + ".csv")));
        }
    }
}
