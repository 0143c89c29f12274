package lore.geo.ranges;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.records.AllRecords;
import lore.core.records.Candidates;
import lore.core.records.EvidenceColumns;
import lore.core.records.InputFiles;
import lore.core.records.RangeColumns;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.records.RunCounts;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.storage.Json;
import lore.core.table.CsvOutput;
import lore.core.table.GeoParquet;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.geo.download.Acquisition;
import lore.geo.records.SourceRecords;
import lore.geo.regions.RegionColumns;
import lore.gis.ranges.RangeTable;

/** Lays each record's uncertainty disc on the range maps, and labels it with the taxa whose range it meets. */
public final class GeoStage implements Stage {
    @Override
    public String name() {
        return "geo";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(
                        SourceRecords.SETTINGS.stream(),
                        GeoSettings.GROUP
                                .and(RunSettings.DEST_TAXA, RunSettings.RANGES_FILE, RunSettings.NAME_COL)
                                .stream())
                .distinct()
                .toList();
    }

    @Override
    public List<Artifact> inputs() {
        return List.of();
    }

    @Override
    public Set<String> recordSources() {
        return Set.of(RunSettings.OCCURRENCES_FILE.name(), GeoSettings.CONFIRMED.name(), GeoSettings.VOUCHERS.name());
    }

    @Override
    public void run(StageRun run) throws IOException {
        Settings settings = run.settings();
        Parallel.Pending<Optional<Table>> lastLabelled = run.start(() -> earlier(run));
        UnaryOperator<String> acceptedName = SourceRecords.acceptedNames(run);
        Destinations destinations = Destinations.read(run, acceptedName);
        Splits splits = Splits.of(settings, destinations);
        Parallel.Pending<Allopatry> overlaps = run.start(() -> run.earlier(Artifact.RANGES)
                .flatMap(Allopatry::of)
                .orElseGet(() -> Allopatry.of(destinations.ranges(), splits::areSisters)));
        Parallel.Pending<RangeOverlay> overlay =
                run.start(() -> new RangeOverlay(destinations.ranges(), run.workers(), run.progress()));

        SourceRecords read = SourceRecords.read(run, NewNames.of(settings, destinations, acceptedName));
        Table records = ReservedNames.freed(read.table(), destinations.names(), run::warn);
        Allopatry allopatry = overlaps.get();
        allopatry
                .check(settings.get(GeoSettings.ALLOPATRY_THRESHOLD), settings.get(GeoSettings.STRICT_ALLOPATRY))
                .ifPresent(run::warn);
        if (settings.get(GeoSettings.SPLIT).isEmpty()
                && settings.get(RunSettings.SOURCE_TAXA).size() > 1) {
            run.warn(
                    "Any of the source taxa may become any new taxon. If they were separate species, say which became which with --split: a record that lies in the other's range is then not given its name.");
        }
        Table identified = withIdentifications(AllRecords.withoutOwnColumns(records), destinations, run);
        Uncertainty uncertainty = Uncertainty.of(identified, settings);
        uncertainty.warnings().forEach(run::warn);
        Table discs = RangeColumns.withTaxa(uncertainty.addTo(identified), destinations.names());
        UnmappedTaxa.requireEvidence(destinations, discs, read.otherNames(), run::warn);

        Optional<Table> earlier = lastLabelled.get();
        Parallel.Pending<Long> processed = run.start(
                () -> earlier.map(before -> countChanged(discs, before)).orElse((long) discs.size()));
        Table measured = discs.with(RangeColumns.ALLOWED, splits.allowed(discs)).with(overlay.get().measure(discs, earlier));
        Table labelled = RegionColumns.resolved(measured, overlay.get().indexes()).with(ResultColumns.SUGGESTED_NAMES, labels(measured));

        writeRecords(records, labelled, run);
        run.write(Artifact.RANGES, allopatry.notedOn(RangeTable.of(destinations.ranges())));
        run.write(Allopatry.FILE, file -> CsvOutput.write(allopatry.table(), file));
        run.writeText(InputFiles.FILE, Json.write(InputFiles.of(run, filesRead(settings))));
 run.count(RunCounts.MAPPED_TAXA, destinations.ranges().size());
        settings.find(RunSettings.RANGES_FILE).filter(file -> GeoSettings.readsRangeFile(settings)).flatMap(Acquisition::citationOf).ifPresent(run::cite);
        run.processed(processed.get());
    }

    private static List<Setting<?>> filesRead(Settings settings) {
        return Stream.<Setting<?>>of(RunSettings.OCCURRENCES_FILE, RunSettings.RANGES_FILE, GeoSettings.RANGE_REGIONS, GeoSettings.CONFIRMED, GeoSettings.VOUCHERS)
                .filter(setting -> !setting.equals(RunSettings.RANGES_FILE) || GeoSettings.readsRangeFile(settings))
                .toList();
    }

    private static Optional<Table> earlier(StageRun run) {
        Predicate<String> ours = name -> name.startsWith(RecordColumns.PREFIX);
        return run.earlier(Artifact.LABELLED, ours).map(outputs -> AllRecords.join(outputs.only(ours), run.earlier(Artifact.EVIDENCE)));
    }

    /** With what subspecies names and confirmations say of each record, and with the vouchers below the records. */
    private static Table withIdentifications(Table records, Destinations destinations, StageRun run) {
        SubspeciesNames subspecies = SubspeciesNames.of(run.settings(), destinations);
        return AllRecords.join(
                records.with(RangeColumns.SUBSPECIES_TAXON, subspecies.taxa(records))
                        .with(RangeColumns.CONFIRMED_TAXON, Confirmations.read(run.settings().paths(GeoSettings.CONFIRMED), records, destinations, run::warn)),
                Vouchers.read(run, destinations, subspecies));
    }

    /** The rows of the outputs go with their own columns into one file, and the rest into another. */
    private static void writeRecords(Table records, Table labelled, StageRun run) throws IOException {
        boolean included = run.settings().get(GeoSettings.INCLUDE_IDENTIFIED);
        TextColumn oldNames = labelled.text(RecordColumns.SOURCE_NAME);
        IntPredicate isOutput = row -> row < records.size() && (included || !oldNames.isEmpty(row));
        int[] shown = Rows.where(labelled.size(), isOutput);
        int[] evidence = Rows.where(labelled.size(), isOutput.negate());
        UnaryOperator<Table> select = table -> evidence.length == 0 ? table : table.select(shown);
        Table outputs = AllRecords.noteEvidence(
                select.apply(records.only(RecordColumns.own(records))).with(select.apply(labelled)).withNotesOf(labelled), evidence.length);
        run.write(
                Artifact.LABELLED,
                GeoParquet.withPoints(
                        run.stamped(included ? outputs.withNote(EvidenceColumns.INCLUDES_IDENTIFIED, "true") : outputs),
                        outputs.doubles(RecordColumns.LATITUDE),
                        outputs.doubles(RecordColumns.LONGITUDE)));
        if (evidence.length > 0) {
            run.write(Artifact.EVIDENCE, labelled.select(evidence));
        }
        run.count("records", shown.length);
    }

    private static TextColumn labels(Table labelled) {
        List<String> taxa = RangeColumns.taxa(labelled);
        IntFunction<Candidates> candidatesOf = Candidates.of(labelled, taxa);
        boolean unmapped = RangeColumns.mappedTaxa(labelled).isEmpty();
 TextColumn exclusions = labelled.text(RecordColumns.EXCLUSION);
        return TextColumn.of(labelled.size(), row -> {
            if (!exclusions.isEmpty(row)) {
                return exclusions.text(row).equals(RangeLabels.EXCESSIVE_UNCERTAINTY)
                        ? RangeLabels.EXCESSIVE_UNCERTAINTY
                        : "";
            }
            if (unmapped) {
                return "";
            }
            Candidates candidates = candidatesOf.apply(row);
            if (candidates.settled()) {
                return taxa.get(candidates.taxa()[0]);
            }
            return candidates.outside() || candidates.size() == 0
                    ? RangeLabels.OUT_OF_RANGE
                    : Arrays.stream(candidates.taxa()).mapToObj(taxa::get).collect(joining(RangeLabels.SEPARATOR));
        });
    }

    /** Records that are new, or differ in anything that labelling reads. */
    private static long countChanged(Table records, Table before) {
        return Arrays.stream(Sites.lookUp(identities(records), identities(before)))
                .filter(row -> row < 0)
                .count();
    }

    private static double[][] identities(Table records) {
        TextColumn ids = records.text(RecordColumns.ID);
        TextColumn names = records.text(RecordColumns.FILED_NAME);
        double[] hashes = new double[records.size()];
        Arrays.setAll(
                hashes,
                row -> 0x1p20 * ids.text(row).hashCode() + names.text(row).hashCode());
        return new double[][] {
            hashes,
            records.doubles(RecordColumns.LATITUDE),
            records.doubles(RecordColumns.LONGITUDE),
            records.doubles(RecordColumns.STATED_UNCERTAINTY)
        };
    }
}
