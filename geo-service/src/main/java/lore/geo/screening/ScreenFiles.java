package lore.geo.screening;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.input.TableFile;
import lore.core.input.Term;
import lore.core.screening.Check;
import lore.core.settings.PredictSettings;
import lore.core.stage.Progress;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.CsvOutput;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.geo.names.MatchedNames;
import lore.gis.tables.Occurrences;

/** Writes the results of screening. Every file is always written, so that a script can count on it. */
record ScreenFiles(Occurrences records, Optional<MatchedNames> matches, Findings findings, Verdicts verdicts) {
    static final String CLEAN = "clean_table.csv";
    static final String UNREADABLE = "discarded_unreadable.csv";

    void write(StageRun run, String log) throws IOException {
        List<Map.Entry<String, Supplier<Table>>> tables = List.copyOf(tables().entrySet());
        boolean raw = run.settings().get(PredictSettings.RAW_CSV);
        Map<String, Path> written = new ConcurrentSkipListMap<>();
        try (Progress.Task task = run.progress().start("Writing", tables.size(), "files")) {
            Parallel.forEach(tables.size(), Math.min(2, run.workers()), i -> {
                String name = tables.get(i).getKey();
                try {
                    run.write(new Artifact(name), file -> {
                        CsvOutput.write(tables.get(i).getValue().get(), file, raw);
                        written.put(name, file);
                    });
                } catch (IOException e) {
                    throw new UncheckedIOException("Could not write " + name, e);
                }
                task.advance(1);
            });
        }
        run.write(new Artifact("execution_log"), file -> written.put("execution_log", Files.writeString(file, log)));
        run.write(new Artifact("all_files.zip"), file -> ParallelZip.write(written, file, run.workers()));
    }

    /** Each is made only when it is written, since a selection of rows is as large as the table. */
    private Map<String, Supplier<Table>> tables() {
        Table details = findings.details();
        String tdwg = Term.TDWG_LEVEL_4.spelling();
        Table mapped = records.darwinCore();
        Table filled = details.has(tdwg) ? mapped.with(tdwg, details.column(tdwg)) : mapped;
        TextColumn flags = findings.flags();
        Table named = matches.map(matched -> filled.beside(matched.ofRecords())).orElse(filled);
        Table flagged = named.beside(Table.EMPTY.with("flags", flags));
        Table hints = details.only(
                details.names().stream().filter(PlaceChecks.HINT::equals).toList());
        Table where = Table.EMPTY
                .with(Term.OCCURRENCE_ID.spelling(), mapped.column(Term.OCCURRENCE_ID.spelling()))
                .with(Occurrences.SOURCE_FILE, records.files())
                .with("source_line", records.lines());

        Map<String, Supplier<Table>> tables = new LinkedHashMap<>();
        tables.put("mapping_dwc.csv", () -> mapped);
        tables.put(CLEAN, () -> flagged.select(verdicts.clean()));
        Stream.of(Check.Pile.values())
                .forEach(pile ->
                        tables.put(pile.file(), () -> flagged.beside(hints).select(verdicts.on(pile))));
        tables.put(UNREADABLE, this::unreadable);
        tables.put(
                "no_reconciliation.csv",
                () -> flagged.select(
                        findings.failing(List.of(Check.UNMATCHED_NAME)).stream().toArray()));
        tables.put("cells_proba_raster.csv", () -> maskValues(where));
        tables.put(
                "flags.csv",
                () -> everyCheck(where.with(Term.SCIENTIFIC_NAME.spelling(), records.names()))
                        .with(hints));
        return tables;
    }

    private Table everyCheck(Table where) {
        Table table = where.with(
                "verdict", TextColumn.of(records.size(), row -> verdicts.isClean(row) ? "clean" : "discarded"));
        for (Check check : findings.checks()) {
            table = table.with(check.id(), findings.results(check));
        }
        return table;
    }

    private Table maskValues(Table where) {
        Table table = where;
        for (String name : findings.details().names()) {
            if (name.startsWith(PlaceChecks.MASK_PREFIX)) {
                table = table.with(
                        name.substring(PlaceChecks.MASK_PREFIX.length()),
                        findings.details().column(name));
            }
        }
        return findings.checks().contains(Check.OUTSIDE_MASK) ? table : table.select(new int[0]);
    }

    private Table unreadable() {
        List<TableFile.BadRow> rows = records.badRows();
        return Table.EMPTY
                .with(
                        Occurrences.SOURCE_FILE,
                        TextColumn.of(rows.size(), i -> rows.get(i).file()))
                .with(
                        "source_line",
                        rows.stream().mapToInt(TableFile.BadRow::line).toArray())
                .with("reason", TextColumn.of(rows.size(), i -> rows.get(i).reason()))
                .with("text", TextColumn.of(rows.size(), i -> rows.get(i).text()));
    }
}
