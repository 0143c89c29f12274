package lore.geo.ranges;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.records.Candidates;
import lore.core.records.RangeColumns;
import lore.core.records.RangeLabels;
import lore.core.records.RecordColumns;
import lore.core.records.ResultColumns;
import lore.core.settings.GeoSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.Stage;
import lore.core.stage.StageRun;
import lore.core.storage.Artifact;
import lore.core.table.CsvOutput;
import lore.core.table.GeoParquet;
import lore.core.table.Sites;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.geo.download.Acquisition;
import lore.geo.records.SourceRecords;
import lore.gis.ranges.RangeTable;

/** Lays each record's uncertainty disc on the range maps, and labels it with the taxa whose range it meets. */
public final class GeoStage implements Stage {
    @Override
    public String name() {
        return "geo";
    }

    @Override
    public int version() {
        return 1;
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
        return Set.of(RunSettings.OCCURRENCES_FILE.name(), GeoSettings.CONFIRMED.name());
    }

    @Override
    public void run(StageRun run) throws IOException {
        Settings settings = run.settings();
        Parallel.Pending<Optional<Table>> lastLabelled =
                run.start(() -> run.earlier(Artifact.LABELLED, name -> name.startsWith(RecordColumns.PREFIX)));
        UnaryOperator<String> acceptedName = SourceRecords.acceptedNames(run);
        Destinations destinations = Destinations.read(settings, acceptedName);
        destinations.warnings().forEach(run::warn);
        Splits splits = Splits.of(settings, destinations);
        Parallel.Pending<Allopatry> overlaps = run.start(() -> run.earlier(Artifact.RANGES)
                .flatMap(Allopatry::of)
                .orElseGet(() -> Allopatry.of(destinations.ranges(), splits::areSisters)));
        Parallel.Pending<RangeOverlay> overlay =
                run.start(() -> new RangeOverlay(destinations.ranges(), run.workers(), run.progress()));
        Table records = ReservedNames.freed(SourceRecords.read(run), destinations.names(), run::warn);
        Allopatry allopatry = overlaps.get();
        allopatry
                .check(settings.get(GeoSettings.ALLOPATRY_THRESHOLD), settings.get(GeoSettings.STRICT_ALLOPATRY))
                .ifPresent(run::warn);

        if (settings.get(GeoSettings.SPLIT).isEmpty()
                && settings.get(RunSettings.SOURCE_TAXA).size() > 1) {
            run.warn(
                    "Any of the source taxa may become any new taxon. If they were separate species, say which became which with --split: a record that lies in the other's range is then not given its name.");
        }
        Uncertainty uncertainty = Uncertainty.of(records, settings);
        uncertainty.warnings().forEach(run::warn);
        Optional<Table> earlier = lastLabelled.get();
        Table labelled = uncertainty
                .addTo(records)
                .with(RangeColumns.ALLOWED, splits.allowed(records))
                .with(
                        RangeColumns.SUBSPECIES_TAXON,
                        SubspeciesNames.of(settings, destinations).taxa(records))
                .with(
                        RangeColumns.CONFIRMED_TAXON,
                        Confirmations.read(settings.paths(GeoSettings.CONFIRMED), records, destinations, run::warn));
        labelled = labelled.with(overlay.get().measure(labelled, earlier));
        Parallel.Pending<Long> processed = run.start(
                () -> earlier.map(before -> countChanged(records, before)).orElse((long) records.size()));
        labelled = labelled.with(ResultColumns.SUGGESTED_NAMES, labels(labelled));

        run.write(
                Artifact.LABELLED,
                GeoParquet.withPoints(
                        run.stamped(labelled),
                        records.doubles(RecordColumns.LATITUDE),
                        records.doubles(RecordColumns.LONGITUDE)));
        run.write(Artifact.RANGES, allopatry.notedOn(RangeTable.of(destinations.ranges())));
        run.write(Allopatry.FILE, file -> CsvOutput.write(allopatry.table(), file));
        run.count("records", records.size());
        Acquisition.citationOf(run.settings().get(RunSettings.RANGES_FILE)).ifPresent(run::cite);
        run.processed(processed.get());
    }

    private static TextColumn labels(Table labelled) {
        List<String> taxa = RangeColumns.taxa(labelled);
        IntFunction<Candidates> candidatesOf = Candidates.of(labelled, taxa);
        TextColumn exclusions = labelled.text(RecordColumns.EXCLUSION);
        return TextColumn.of(labelled.size(), row -> {
            if (!exclusions.isEmpty(row)) {
                return exclusions.text(row).equals(RangeLabels.EXCESSIVE_UNCERTAINTY)
                        ? RangeLabels.EXCESSIVE_UNCERTAINTY
                        : "";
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
