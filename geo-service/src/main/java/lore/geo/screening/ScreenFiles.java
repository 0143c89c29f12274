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
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.geo.names.MatchedNames;
import lore.gis.tables.Occurrences;

/** Writes the results of screening. Every file is always written, so that a script can count on it. */
record ScreenFiles(Occurrences records, Optional<MatchedNames> matches, Findings findings, Verdicts verdicts) {
    static final String CLEAN = "clean_table.csv";
    static final String UNREADABLE = "discarded_unreadable.csv";

    /** Some rows of a table. Selecting them would take as much memory again. */
    private record Output(Table table, int[] rows) {
        Output(Table table) {
            this(table, Rows.all(table.size()));
        }
    }

    void write(StageRun run, String log) throws IOException {
        List<Map.Entry<String, Output>> tables = List.copyOf(tables().entrySet());
        boolean raw = run.settings().get(PredictSettings.RAW_CSV);
        Map<String, Path> written = new ConcurrentSkipListMap<>();
        try (Progress.Task task = run.progress().start("Writing", tables.size(), "files")) {
            Parallel.forEach(tables.size(), run.workers(), i -> {
                String name = tables.get(i).getKey();
                Output output = tables.get(i).getValue();
                try {
                    run.write(new Artifact(name), file -> {
                        CsvOutput.write(output.table, output.rows, file, raw);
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

    private Map<String, Output> tables() {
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

        Map<String, Output> tables = new LinkedHashMap<>();
        tables.put("mapping_dwc.csv", new Output(mapped));
        tables.put(CLEAN, new Output(flagged, verdicts.clean()));
        Stream.of(Check.Pile.values())
                .forEach(pile -> tables.put(pile.file(), new Output(flagged.beside(hints), verdicts.on(pile))));
        tables.put(UNREADABLE, new Output(unreadable()));
        tables.put(
                "no_reconciliation.csv",
                new Output(
                        flagged,
                        findings.failing(List.of(Check.UNMATCHED_NAME)).stream().toArray()));
        tables.put("cells_proba_raster.csv", new Output(maskValues(where)));
        tables.put(
                "flags.csv",
                new Output(everyCheck(where.with(Term.SCIENTIFIC_NAME.spelling(), records.names()))
                        .with(hints)));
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
