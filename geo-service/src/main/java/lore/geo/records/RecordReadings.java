package lore.geo.records;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.records.EvidenceColumns;
import lore.core.records.RecordColumns;
import lore.core.records.RegionKey;
import lore.core.screening.Check;
import lore.core.settings.ScreenSettings;
import lore.core.stage.StageRun;
import lore.core.table.Column;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.geo.screening.Findings;
import lore.geo.screening.Screening;
import lore.gis.tables.Occurrences;

/** Screens records, and adds LORE's reading of each to its own columns. */
public final class RecordReadings {
    /** Software defaults are usually too small, and all are below this. */
    private static final double IN_PLACE_OF_DEFAULT_METRES = 10_000;

    /** When more of the records than this are outside their country, it is the column of countries that is wrong. */
    private static final double MOST_STRAYS = 0.1;

    private static final Pattern YEAR = Pattern.compile("\\b(1[5-9]|20)\\d\\d\\b");

    private RecordReadings() {}

    /** Of the records that are to be named. What screening finds in them is counted and warned of. */
    static Table ofSources(Occurrences records, TextColumn sourceNames, StageRun run) {
        return of(records, sourceNames, run, true);
    }

    /** Of records that are evidence only. */
    public static Table ofEvidence(Occurrences records, StageRun run) {
        return of(records, TextColumn.constant("", records.size()), run, false);
    }

    private static Table of(Occurrences records, TextColumn sourceNames, StageRun run, boolean reported) {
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
        Table own = records.own();
 return withTerms(records, own
                        .with(RecordColumns.ID, records.ids())
                        .with(RecordColumns.LATITUDE, latitudes)
                        .with(RecordColumns.LONGITUDE, longitudes)
                        .with(RecordColumns.STATED_UNCERTAINTY, metres)
                        .with(RecordColumns.DAY_OF_YEAR, days)
                        .with(RecordColumns.SOURCE_NAME, sourceNames)
                        .with(RecordColumns.FILED_NAME, SourceNames.filed(records))
                        .with(RecordColumns.FLAGS, findings.flags())
                        .with(RecordColumns.DOUBTFUL, doubtful(findings, records.size(), run, reported))
                        .with(RecordColumns.EXCLUSION, exclusions).with(EvidenceColumns.DATASET, datasets(records)).with(EvidenceColumns.YEAR, years(records, own)).with(EvidenceColumns.REGION, regions(records)));
    }

    private static TextColumn datasets(Occurrences records) {
        List<IntFunction<String>> choices = Stream.of(Term.DATASET_KEY, Term.DATASET_NAME, Term.INSTITUTION_CODE)
                .filter(records::has)
                .map(term -> records.cells(term).parsed(CellText::value))
                .toList();
        IntFunction<String> files = records.files().parsed(name -> records.mappings().size() > 1 ? name : "");
        return TextColumn.of(records.size(), row -> {
            String found = "";
            for (int i = 0; i < choices.size() && found.isEmpty(); i++) {
                found = choices.get(i).apply(row);
            }
            return found.isEmpty() ? files.apply(row) : found;
        });
    }

    private static Column years(Occurrences records, Table own) {
        Function<String, Double> yearOf = date -> {
            Matcher year = YEAR.matcher(date);
            return year.find() ? Double.parseDouble(year.group()) : Double.NaN;
        };
        IntFunction<Double> collected = records.dates().parsed(yearOf);
        IntFunction<Double> identified = own.names().stream()
                .filter(name -> CellText.key(name).endsWith("dateidentified"))
                .findFirst()
                .map(name -> own.text(name).parsed(yearOf))
                .orElse(collected);
        return Column.Floats.of(records.size(), row -> identified.apply(row).isNaN() ? collected.apply(row) : identified.apply(row));
    }

    /** As written, for RegionColumns to make one spelling of. */
    private static TextColumn regions(Occurrences records) {
        List<IntFunction<String>> parts = Stream.of(records.countryCodes(), records.cells(Term.COUNTRY), records.cells(Term.STATE_PROVINCE), records.cells(Term.COUNTY))
                .map(cells -> cells.parsed(cell -> CellText.value(cell).replace('/', ' ')))
                .toList();
        return TextColumn.of(records.size(), row -> new RegionKey(
                parts.get(parts.get(0).apply(row).isEmpty() ? 1 : 0).apply(row), parts.get(2).apply(row), parts.get(3).apply(row)).text());
    }

    private static String exclusion(Occurrences records, int row) {
        double latitude = records.latitudes()[row];
        if (Double.isNaN(latitude)) {
            return (records.hasImpossibleCoordinates(row) ? Check.IMPOSSIBLE_COORDINATES : Check.MISSING_COORDINATES)
                    .id();
        }
        return latitude == 0 && records.longitudes()[row] == 0 ? Check.ZERO_COORDINATES.id() : "";
    }

    private static boolean[] doubtful(Findings findings, int size, StageRun run, boolean reported) {
        Set<Check> doubting = Screening.weighing(Check.Weight.DOUBTFUL, run.settings());
        doubting.retainAll(findings.checks());
        Check country = Check.OUTSIDE_COUNTRY;
        if (doubting.contains(country)
                && findings.failures(country) > Math.max(10, MOST_STRAYS * findings.tested(country))
                && !ScreenSettings.chosen(run.settings(), ScreenSettings.DISCARD)
                        .contains(country)) {
            doubting.remove(country);
            run.warn(Text.format("%s of the %s lie outside their stated country. That is too many to be slips, so they were flagged and still trained on; --discard outside-country keeps them out.",
                    Text.percent((double) findings.failures(country) / findings.tested(country)), reported ? "records" : "identified records"));
        }
        findings.checks().stream().filter(check -> reported && findings.failures(check) > 0).forEach(check -> run.count("flagged_" + check.id(), findings.failures(check)));
        List<String> reasons = doubting.stream()
                .filter(check -> findings.failures(check) > 0
                        && check != Check.MISSING_COORDINATES
                        && check != Check.IMPOSSIBLE_COORDINATES)
                .map(check -> Text.format("%,d %s", findings.failures(check), check.id()))
                .toList();
        if (!reasons.isEmpty()) {
            run.warn((reported ? "Doubtful records are kept but not trained on: " : "Doubtful identified records are not used as evidence: ") + String.join(", ", reasons) + ".");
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
