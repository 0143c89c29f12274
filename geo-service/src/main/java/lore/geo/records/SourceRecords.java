package lore.geo.records;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.records.RecordColumns;
import lore.core.screening.Check;
import lore.core.settings.RecordSettings;
import lore.core.settings.RunSettings;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.geo.names.NameMatch;
import lore.geo.names.NameMatcher;
import lore.geo.screening.Findings;
import lore.geo.screening.Screening;
import lore.gis.tables.Occurrences;

/** The records of a run's source taxa, each with LORE's reading of it and the checks that it failed. */
public final class SourceRecords {
    /** All that {@link #read} reads. */
    public static final List<Setting<?>> SETTINGS = Stream.of(
                    RecordSettings.GROUP.and(RunSettings.OCCURRENCES_FILE, RunSettings.SOURCE_TAXA),
                    Screening.SETTINGS,
                    NameMatcher.SETTINGS)
            .flatMap(List::stream)
            .toList();

    /** Software defaults are usually too small, and all are below this. */
    private static final double IN_PLACE_OF_DEFAULT_METRES = 10_000;

    /** When more of the records than this are outside their country, it is the column of countries that is wrong. */
    private static final double MOST_STRAYS = 0.1;

    /** A checklist can take many seconds to read, and a run asks for it twice. */
    private static final Map<StageRun, Optional<NameMatcher>> MATCHERS =
            Collections.synchronizedMap(new WeakHashMap<>());

    private SourceRecords() {}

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

    /** The records' own columns, then those of {@link RecordColumns}. */
    public static Table read(StageRun run) {
        Settings settings = run.settings();
        Screening.loadMaps();
        Occurrences all = Occurrences.read(
                settings.get(RunSettings.OCCURRENCES_FILE), settings, run::warn, Occurrences.Need.values());
        SourceNames names = new SourceNames(all, settings.get(RunSettings.SOURCE_TAXA), acceptedNames(run));
        MATCHERS.remove(run);
        names.warnings().forEach(run::warn);
        int[] rows = names.rows();
        Occurrences records = rows.length == all.size() ? all : all.select(rows);
        records.faults().forEach(run::warn);
        // Training counts each place once, so duplicates do no harm here.
        Findings findings = Screening.of(records, Optional.empty(), run, Check.DUPLICATE);

        double[] latitudes = records.latitudes().clone();
        double[] longitudes = records.longitudes().clone();
        TextColumn exclusions = TextColumn.of(records.size(), row -> exclusion(records, row));
        float[] days = new float[records.size()];
        for (int row = 0; row < records.size(); row++) {
            days[row] = (float) records.daysOfYear()[row];
            if (!exclusions.isEmpty(row)) {
                latitudes[row] = Double.NaN;
                longitudes[row] = Double.NaN;
            }
        }
        boolean distrustsDefaults = findings.checks().contains(Check.DEFAULT_UNCERTAINTY);
        double[] metres = Arrays.stream(records.uncertainties())
                .map(stated -> distrustsDefaults && Screening.isDefaultUncertainty(stated)
                        ? IN_PLACE_OF_DEFAULT_METRES
                        : stated)
                .toArray();
        return withTerms(
                records,
                records.own()
                        .with(RecordColumns.ID, records.ids())
                        .with(RecordColumns.LATITUDE, latitudes)
                        .with(RecordColumns.LONGITUDE, longitudes)
                        .with(RecordColumns.STATED_UNCERTAINTY, metres)
                        .with(RecordColumns.DAY_OF_YEAR, days)
                        .with(RecordColumns.SOURCE_NAME, names.sourceNames().select(rows))
                        .with(RecordColumns.FILED_NAME, SourceNames.filed(records))
                        .with(RecordColumns.FLAGS, findings.flags())
                        .with(RecordColumns.DOUBTFUL, doubtful(findings, records.size(), run))
                        .with(RecordColumns.EXCLUSION, exclusions));
    }

    private static String exclusion(Occurrences records, int row) {
        double latitude = records.latitudes()[row];
        if (Double.isNaN(latitude)) {
            return (records.hasImpossibleCoordinates(row) ? Check.IMPOSSIBLE_COORDINATES : Check.MISSING_COORDINATES)
                    .id();
        }
        return latitude == 0 && records.longitudes()[row] == 0 ? Check.ZERO_COORDINATES.id() : "";
    }

    private static boolean[] doubtful(Findings findings, int size, StageRun run) {
        Set<Check> doubting = Screening.weighing(Check.Weight.DOUBTFUL, run.settings());
        doubting.retainAll(findings.checks());
        Check country = Check.OUTSIDE_COUNTRY;
        if (doubting.contains(country)
                && findings.failures(country) > Math.max(10, MOST_STRAYS * findings.tested(country))
                && !ScreenSettings.chosen(run.settings(), ScreenSettings.DISCARD)
                        .contains(country)) {
            doubting.remove(country);
            run.warn(Text.format(
                    "%s of the records lie outside their stated country. That is too many to be slips, so they were flagged and still trained on; --discard outside-country keeps them out.",
                    Text.percent((double) findings.failures(country) / findings.tested(country))));
        }
        findings.checks().stream()
                .filter(check -> findings.failures(check) > 0)
                .forEach(check -> run.count("flagged_" + check.id(), findings.failures(check)));
        List<String> reasons = doubting.stream()
                .filter(check -> findings.failures(check) > 0
                        && check != Check.MISSING_COORDINATES
                        && check != Check.IMPOSSIBLE_COORDINATES)
                .map(check -> Text.format("%,d %s", findings.failures(check), check.id()))
                .toList();
        if (!reasons.isEmpty()) {
            run.warn("Doubtful records are kept but not trained on: " + String.join(", ", reasons) + ".");
        }
        boolean[] doubtful = new boolean[size];
        findings.failing(doubting).stream().forEach(row -> doubtful[row] = true);
        return doubtful;
    }

    /** Notes which column holds each term. Where files differ in that, the term gets a column of its own. */
    private static Table withTerms(Occurrences records, Table table) {
        Map<Term, String> columns = new EnumMap<>(Term.class);
        Table extended = table;
        for (Term term : Term.values()) {
            if (records.has(term)) {
                String merged = RecordColumns.PREFIX + "term_" + term.spelling();
                columns.put(term, records.column(term).orElse(merged));
                extended = records.column(term).isPresent() ? extended : extended.with(merged, records.cells(term));
            }
        }
        return new TermColumns(columns).notedOn(extended);
    }
}
