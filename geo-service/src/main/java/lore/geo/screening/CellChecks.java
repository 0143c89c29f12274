package lore.geo.screening;

import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lore.core.input.CellText;
import lore.core.input.EventDate;
import lore.core.input.Numbers;
import lore.core.input.Term;
import lore.core.screening.Check;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Settings;
import lore.core.table.Sites;
import lore.core.table.TextColumn;
import lore.core.taxa.ScientificName;
import lore.geo.names.MatchedNames;
import lore.gis.tables.Occurrences;

/** The checks that need only what the records say, and no map. */
final class CellChecks {
    private static final double NEAR_ZERO_DEGREES = 0.5;

    /** The issues for which GBIF sets hasGeospatialIssue. */
    private static final Pattern GEOSPATIAL_ISSUES = Pattern.compile(
            "\\b(ZERO_COORDINATE|COORDINATE_OUT_OF_RANGE|COORDINATE_INVALID|COUNTRY_COORDINATE_MISMATCH)\\b");

    private static final Pattern NOT_WILD = Pattern.compile("managed|cultivated|captive|planted");
    private static final Set<String> ABSENT = Set.of("absent", "absence", "notdetected", "ausente", "0", "false");

    private final Occurrences records;
    private final Settings settings;
    private final Findings findings;

    CellChecks(Occurrences records, Settings settings, Findings findings) {
        this.records = records;
        this.settings = settings;
        this.findings = findings;
    }

    void allButCoordinates(TextColumn species, Optional<MatchedNames> matches) {
        statements();
        IntFunction<EventDate.Status> dates = records.dateStatuses();
        IntPredicate dated = row -> dates.apply(row) != EventDate.Status.MISSING;
        findings.test(Check.IMPOSSIBLE_DATE, dated, row -> dates.apply(row) == EventDate.Status.IMPOSSIBLE);
        findings.test(
                Check.UNREADABLE_DATE,
                dated,
                row -> dates.apply(row) == EventDate.Status.UNREADABLE
                        || dates.apply(row) == EventDate.Status.AMBIGUOUS);
        names(matches);
        if (findings.wants(Check.DUPLICATE)) {
            duplicates(species);
        }
    }

    void coordinates() {
        double[] latitudes = records.latitudes();
        double[] longitudes = records.longitudes();
        IntPredicate placed = row -> !Double.isNaN(latitudes[row]);
        IntPredicate written = placed.or(records::hasImpossibleCoordinates);
        findings.test(Check.MISSING_COORDINATES, row -> true, written.negate());
        findings.test(Check.IMPOSSIBLE_COORDINATES, written, placed.negate());
        findings.test(
                Check.ZERO_COORDINATES,
                placed,
                row -> latitudes[row] == 0
                        || longitudes[row] == 0
                        || latitudes[row] * latitudes[row] + longitudes[row] * longitudes[row]
                                <= NEAR_ZERO_DEGREES * NEAR_ZERO_DEGREES);
        findings.test(Check.EQUAL_COORDINATES, placed, row -> Math.abs(latitudes[row]) == Math.abs(longitudes[row]));
        double[] metres = records.uncertainties();
        findings.test(
                Check.DEFAULT_UNCERTAINTY,
                row -> !Double.isNaN(metres[row]),
                row -> Screening.isDefaultUncertainty(metres[row]));
    }

    private void statements() {
        TextColumn codes = records.countryCodes();
        IntFunction<String> country = codes.parsed(Countries::codeOf);
        findings.test(
                Check.UNKNOWN_COUNTRY,
                row -> !codes.isEmpty(row),
                row -> country.apply(row).isEmpty());
        findings.test(
                Check.GEOSPATIAL_ISSUE,
                has(Term.HAS_GEOSPATIAL_ISSUE, Term.ISSUE),
                says(Term.HAS_GEOSPATIAL_ISSUE, CellText::isTrue)
                        .or(says(
                                Term.ISSUE,
                                issues -> GEOSPATIAL_ISSUES.matcher(issues).find())));
        IntPredicate statusStated =
                says(Term.OCCURRENCE_STATUS, status -> !CellText.value(status).isEmpty());
        findings.test(
                Check.ABSENCE,
                has(Term.OCCURRENCE_STATUS, Term.INDIVIDUAL_COUNT),
                says(Term.OCCURRENCE_STATUS, status -> ABSENT.contains(CellText.key(status)))
                        .or(statusStated
                                .negate()
                                .and(says(Term.INDIVIDUAL_COUNT, count -> Numbers.parse(count) == 0))));
        Set<String> accepted = settings.get(ScreenSettings.ESTABLISHMENT_MEANS).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(CellText::key)
                .collect(toSet());
        if (accepted.isEmpty()) {
            IntPredicate notWild = Stream.of(Term.ESTABLISHMENT_MEANS, Term.DEGREE_OF_ESTABLISHMENT)
                    .map(term -> says(
                            term, means -> NOT_WILD.matcher(CellText.key(means)).lookingAt()))
                    .reduce(says(Term.CAPTIVE, CellText::isTrue), IntPredicate::or);
            findings.test(
                    Check.ESTABLISHMENT_MEANS,
                    has(Term.ESTABLISHMENT_MEANS, Term.DEGREE_OF_ESTABLISHMENT, Term.CAPTIVE),
                    notWild);
        } else {
            findings.test(
                    Check.ESTABLISHMENT_MEANS,
                    row -> true,
                    says(
                            Term.ESTABLISHMENT_MEANS,
                            means -> !accepted.contains(
                                    CellText.value(means).isEmpty() ? "unknown" : CellText.key(means))));
        }
    }

    private void names(Optional<MatchedNames> matches) {
        IntFunction<ScientificName> name = records.names().parsed(ScientificName::parse);
        IntFunction<ScientificName> verbatim =
                records.cells(Term.VERBATIM_SCIENTIFIC_NAME).parsed(ScientificName::parse);
        IntPredicate named = row -> !name.apply(row).isEmpty();
        findings.test(Check.MISSING_NAME, row -> true, named.negate());
        IntPredicate qualified = says(
                Term.IDENTIFICATION_QUALIFIER,
                qualifier -> ScientificName.parse("Aus bus " + CellText.value(qualifier))
                        .isUncertain());
        findings.test(
                Check.UNCERTAIN_NAME,
                named,
                qualified.or(row ->
                        name.apply(row).isUncertain() || verbatim.apply(row).isUncertain()));
        findings.test(
                Check.NAME_DISAGREEMENT,
                row -> !name.apply(row).specificEpithet().isEmpty()
                        && !verbatim.apply(row).specificEpithet().isEmpty(),
                row -> !name.apply(row)
                                .specificEpithet()
                                .equals(verbatim.apply(row).specificEpithet())
                        || !name.apply(row).genus().equals(verbatim.apply(row).genus()));
        matches.ifPresent(matched -> findings.test(
                Check.UNMATCHED_NAME, named, row -> !matched.at(row).isResolved()));
    }

    private void duplicates(TextColumn species) {
        boolean byDate = !settings.get(ScreenSettings.DUPLICATES_BY).equals("place");
        TextColumn dates = records.dates();
        double[] kinds = new double[records.size()];
        Arrays.setAll(kinds, row -> (double) species.code(row) * dates.codeCount() + (byDate ? dates.code(row) : 0));
        Sites sites = Sites.of(kinds, records.latitudes(), records.longitudes());
        double[] latitudes = records.latitudes();
        findings.test(
                Check.DUPLICATE,
                row -> !species.isEmpty(row) && !Double.isNaN(latitudes[row]),
                row -> sites.firstRows()[sites.ofRow()[row]] != row);
    }

    private IntPredicate has(Term... terms) {
        boolean any = Stream.of(terms).anyMatch(records::has);
        return row -> any;
    }

    private IntPredicate says(Term term, Predicate<String> test) {
        if (!records.has(term)) {
            boolean ofEmpty = test.test("");
            return row -> ofEmpty;
        }
        return records.cells(term).parsed(test::test)::apply;
    }
}
