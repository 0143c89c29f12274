package lore.geo.names;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.settings.PredictSettings;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.CsvOutput;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.gis.tables.Occurrences;

/** Cleans the names in a table and, given a checklist, matches them. */
public final class NamesStage implements Stage {
    static final Artifact CLEANED = new Artifact("clean_names.csv");
    static final Artifact MATCHED = new Artifact("matched_names.csv");
    static final Artifact UNRESOLVED = new Artifact("unresolved_names.csv");
    static final Artifact RECORDS = new Artifact("records_with_names.csv");
    static final Artifact REPORT = new Artifact("names_report.txt");

    @Override
    public String name() {
        return "names";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(
                        RecordSettings.GROUP.and(RunSettings.OCCURRENCES_FILE, PredictSettings.RAW_CSV).stream(),
                        NameMatcher.SETTINGS.stream())
                .toList();
    }

    @Override
    public List<Artifact> inputs() {
        return List.of();
    }

    @Override
    public void run(StageRun run) throws IOException {
        Occurrences records = Occurrences.read(
                run.settings().get(RunSettings.OCCURRENCES_FILE), run.settings(), run::warn, Occurrences.Need.NAMES);
        TextColumn written = records.names();
        int[] distinct = IntStream.of(MatchedNames.firstRows(written))
                .filter(row -> !written.isEmpty(row))
                .toArray();
        IntFunction<ScientificName> parsed = written.parsed(ScientificName::parse);
        Table added = Table.EMPTY
                .with(
                        "names_clean",
                        TextColumn.of(written.size(), row -> parsed.apply(row).canonical()))
                .with(
                        "name_qualifier",
                        TextColumn.of(written.size(), row -> parsed.apply(row).qualifier()));
        write(
                run,
                CLEANED,
                cleaned(
                        written.select(distinct),
                        IntStream.of(distinct).mapToObj(parsed).toList()));
        Optional<MatchedNames> matches = NameMatcher.of(run).map(matcher -> new MatchedNames(written, matcher, run));
        if (matches.isPresent()) {
            int[] unresolved = IntStream.of(distinct)
                    .filter(row -> !matches.get().at(row).isResolved())
                    .toArray();
            write(run, MATCHED, matches.get().asBdc(distinct));
            write(
                    run,
                    UNRESOLVED,
                    matches.get()
                            .asBdc(unresolved)
                            .only(List.of(
                                    "verbatimScientificName",
                                    "original_search",
                                    "suggested_name",
                                    "notes",
                                    "alternatives")));
            added = added.with(matches.get().ofRecords());
            run.count("unresolved_names", unresolved.length);
        }
        write(run, RECORDS, records.own().beside(added));
        String report = NamesReport.of(records, distinct, parsed, matches);
        run.writeText(REPORT, report);
        run.progress().note(report.strip());
        run.count("records", records.size());
        run.count("names", distinct.length);
        run.processed(records.size());
    }

    /** As in bdc, a flag is true when the name passes. */
    private static Table cleaned(TextColumn written, List<ScientificName> names) {
        Function<Function<ScientificName, String>, TextColumn> cells =
                part -> TextColumn.of(names.stream().map(part).toList());
        return Table.EMPTY
                .with("scientificName", written)
                .with(".uncer_terms", cells.apply(name -> name.isUncertain() ? "FALSE" : "TRUE"))
                .with(".infraesp_names", cells.apply(name -> name.rankMarker().isEmpty() ? "TRUE" : "FALSE"))
                .with("names_clean", cells.apply(ScientificName::canonical))
                .with(
                        "quality",
                        cells.apply(name -> name.isEmpty() ? "0" : (name.hybrid() || name.isUncertain()) ? "2" : "1"))
                .with("qualifier", cells.apply(ScientificName::qualifier))
                .with("rank_marker", cells.apply(ScientificName::rankMarker))
                .with("hybrid", cells.apply(name -> name.hybrid() ? "TRUE" : "FALSE"))
                .with("authorship", cells.apply(ScientificName::authorship));
    }

    private static void write(StageRun run, Artifact artifact, Table table) throws IOException {
        run.write(artifact, file -> CsvOutput.write(table, file, run.settings().get(PredictSettings.RAW_CSV)));
    }
}
