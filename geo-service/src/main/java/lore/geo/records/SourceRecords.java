package lore.geo.records;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.records.AllRecords;
import lore.core.records.EvidenceColumns;
import lore.core.records.RecordColumns;
import lore.core.records.RunCounts;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.geo.names.NameMatch;
import lore.geo.names.NameMatcher;
import lore.geo.screening.Screening;
import lore.gis.tables.Occurrences;

/**
 * The records of a run's source taxa, and those that already bear a new name, in input order.
 *
 * @param table their own columns, then those of {@link RecordColumns} and {@link EvidenceColumns}
 * @param otherNames the species in the files that are neither
 */
public record SourceRecords(Table table, List<String> otherNames) {
    /** All that {@link #read} reads. */
    public static final List<Setting<?>> SETTINGS = Stream.of(
                    RecordSettings.GROUP.and(RunSettings.OCCURRENCES_FILE, RunSettings.SOURCE_TAXA),
                    Screening.SETTINGS,
                    NameMatcher.SETTINGS)
            .flatMap(List::stream)
            .toList();

    /** A checklist can take many seconds to read, and a run asks for it twice. */
    private static final Map<StageRun, Optional<NameMatcher>> MATCHERS =
            Collections.synchronizedMap(new WeakHashMap<>());

    

    /** Any spelling of a name to its canonical form, and to the accepted one if the run has a checklist. */
    public static UnaryOperator<String> acceptedNames(StageRun run) {
        Optional<NameMatcher> matcher = MATCHERS.computeIfAbsent(run, NameMatcher::of);
        Map<String, String> known = new ConcurrentHashMap<>();
        return written -> known.computeIfAbsent(
                written,
                name -> matcher.map(checklist -> checklist.match(name))
                        .filter(NameMatch::isResolved)
                        .map(match -> match.accepted().name())
                        .orElseGet(() -> ScientificName.parse(name).canonical()));
    }

    /** {@code newTaxon} gives the new taxon that a spelling names, or empty text. */
    public static SourceRecords read(StageRun run, UnaryOperator<String> newTaxon) {
        Settings settings = run.settings();
        Screening.loadMaps();
        Occurrences all = Occurrences.read(
                settings.get(RunSettings.OCCURRENCES_FILE), settings, run::warn, Occurrences.Need.values());
        SourceNames names = new SourceNames(all, settings.get(RunSettings.SOURCE_TAXA), acceptedNames(run), newTaxon);
        TextColumn identified = IdentifiedNames.of(all, newTaxon, run::warn);
        MATCHERS.remove(run);
        names.warnings().forEach(run::warn);
        int[] sources = names.rows();
        Occurrences records = sources.length == all.size() ? all : all.select(sources);
        records.faults().forEach(run::warn);
        Table table = RecordReadings.ofSources(records, names.sourceNames().select(sources), run)
                .with(EvidenceColumns.IDENTIFIED_TAXON, identified.select(sources));
        run.count(RunCounts.IDENTIFIED, Rows.where(all.size(), row -> !identified.isEmpty(row)).length);

        // Screened apart, so that they change no flag of a source record.
        int[] others = Rows.where(all.size(), row -> names.sourceNames().isEmpty(row) && !identified.isEmpty(row));
        if (others.length > 0) {
            Occurrences renamed = all.select(others);
            renamed.faults().forEach(run::warn);
            Table evidence = RecordReadings.ofEvidence(renamed, run).with(EvidenceColumns.IDENTIFIED_TAXON, identified.select(others));
            table = AllRecords.join(table, Optional.of(evidence)).select(inputOrder(sources, others));
        }
        return new SourceRecords(table, names.otherNames());
    }

    /** The order that merges two ascending lists of rows, laid end to end. */
    private static int[] inputOrder(int[] first, int[] second) {
        int[] order = new int[first.length + second.length];
        for (int a = 0, b = 0; a + b < order.length; ) {
            boolean fromFirst = b == second.length || (a < first.length && first[a] < second[b]);
            order[a + b] = fromFirst ? a++ : first.length + b++;
        }
        return order;
    }
}
