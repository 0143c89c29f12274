package lore.geo.screening;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lore.core.Parallel;
import lore.core.Text;
import lore.core.input.CellText;
import lore.core.input.Degrees;
import lore.core.input.Term;
import lore.core.screening.Check;
import lore.core.settings.ScreenSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.stage.StageRun;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Sites;
import lore.core.table.TextColumn;
import lore.gis.raster.BlockSampler;
import lore.gis.raster.Raster;
import lore.gis.tables.Occurrences;
import org.jspecify.annotations.Nullable;

/** The checks that lay records on a map. Each distinct place is looked up once. */
final class PlaceChecks {
    static final String HINT = "coordinate_hint";
    static final String MASK_PREFIX = "mask:";

    /** The width of an exclusive economic zone. */
    private static final double NATIONAL_WATERS_METRES = 370_400;

    private static final int FEWEST_MARINE_RECORDS = 5;
    private static final String SEA = "sea";
    private static final List<String> SLIPS = List.of(
            "",
            "flip the sign of the longitude",
            "flip the sign of the latitude",
            "flip the signs of both coordinates",
            "swap latitude and longitude",
            "swap them, then flip the sign of the longitude",
            "swap them, then flip the sign of the latitude",
            "swap them, then flip both signs");

    private final Occurrences records;
    private final TextColumn species;
    private final StageRun run;
    private final Settings settings;
    private final Findings findings;
    private final double[] latitudes;
    private final double[] longitudes;
    private final double tolerance;
    private final IntPredicate placed;
    private final Sites sites;

    PlaceChecks(Occurrences records, TextColumn species, StageRun run, Findings findings) {
        this.records = records;
        this.species = species;
        this.run = run;
        this.settings = run.settings();
        this.findings = findings;
        this.latitudes = records.latitudes();
        this.longitudes = records.longitudes();
        this.tolerance = 1000 * settings.get(ScreenSettings.COAST_KM);
        this.placed = row -> !Double.isNaN(latitudes[row]) && (latitudes[row] != 0 || longitudes[row] != 0);
        this.sites = Sites.of(latitudes, longitudes);
    }

    void run() {
        Optional<Parallel.Pending<Outliers>> outliers = findings.wants(Check.OUTLIER)
                ? Optional.of(Parallel.start(() -> new Outliers(species, latitudes, longitudes, placed, run.workers())))
                : Optional.empty();
        if (findings.wants(Check.SEA, Check.OUTSIDE_COUNTRY)) {
            countries(settings.find(ScreenSettings.COUNTRIES_FILE)
                    .map(Regions::countries)
                    .orElseGet(Regions::shippedCountries));
        }
        if (findings.wants(Check.OUTSIDE_TDWG)) {
            TdwgOutlines.file(run).map(Regions::tdwgUnits).ifPresent(this::tdwg);
        }
        if (findings.wants(Check.OUTSIDE_MASK)
                && !settings.get(ScreenSettings.MASK_FILE).isEmpty()) {
            masks();
        }
        near(Check.COUNTRY_CENTROID, Landmarks::centroids, ScreenSettings.CENTROID_KM);
        near(Check.CAPITAL, Landmarks::capitals, ScreenSettings.CAPITAL_KM);
        near(Check.GBIF_ADDRESS, Landmarks::gbif, ScreenSettings.CENTROID_KM);
        outliers.map(Parallel.Pending::get)
                .ifPresent(found -> findings.test(Check.OUTLIER, found::isTested, found::isOutlier));
    }

    private void countries(Regions countries) {
        IntFunction<String> under =
                bySite(row -> countries.at(latitudes[row], longitudes[row]).orElse(SEA));
        IntFunction<Boolean> atSea = bySite(row -> under.apply(row).equals(SEA)
                && countries
                        .nearest(latitudes[row], longitudes[row], tolerance, code -> true)
                        .isEmpty());
        IntPredicate marine = marine(atSea);
        findings.test(Check.SEA, placed.and(marine.negate()), atSea::apply);

        IntFunction<String> byCode = records.countryCodes().parsed(Countries::codeOf);
        IntFunction<String> byName = records.cells(Term.COUNTRY).parsed(name -> Countries.codeOf(CellText.value(name)));
        IntFunction<List<String>> stated = TextColumn.of(
                        records.size(), row -> byCode.apply(row).isEmpty() ? byName.apply(row) : byCode.apply(row))
                .parsed(code -> code.isEmpty()
                        ? List.of()
                        : Countries.drawnAs(code).stream()
                                .filter(countries::has)
                                .toList());
        // A point on land that the map gives to no country is in a disputed area.
        findings.test(
                Check.OUTSIDE_COUNTRY,
                placed.and(
                        row -> !stated.apply(row).isEmpty() && !under.apply(row).isEmpty()),
                row -> !stated.apply(row).contains(under.apply(row))
                        && countries
                                .nearest(
                                        latitudes[row],
                                        longitudes[row],
                                        marine.test(row) && under.apply(row).equals(SEA)
                                                ? Math.max(tolerance, NATIONAL_WATERS_METRES)
                                                : tolerance,
                                        stated.apply(row)::contains)
                                .isEmpty());
        IntFunction<String> latitudeCells = records.cells(Term.LATITUDE)::text;
        IntFunction<String> longitudeCells = records.cells(Term.LONGITUDE)::text;
        findings.note(HINT, TextColumn.of(records.size(), row -> {
            if (findings.failed(Check.IMPOSSIBLE_COORDINATES, row)) {
                return remedy(
                        Degrees.LATITUDE.unbounded(latitudeCells.apply(row)),
                        Degrees.LONGITUDE.unbounded(longitudeCells.apply(row)),
                        countries,
                        stated.apply(row));
            }
            return findings.failed(Check.OUTSIDE_COUNTRY, row)
                    ? remedy(latitudes[row], longitudes[row], countries, stated.apply(row))
                    : "";
        }));
    }

    /** The simplest slip that, undone, puts the point in its country. */
    private static String remedy(double latitude, double longitude, Regions countries, List<String> stated) {
        for (int slip = 1; slip < SLIPS.size(); slip++) {
            double y = (slip < 4 ? latitude : longitude) * ((slip & 2) == 0 ? 1 : -1);
            double x = (slip < 4 ? longitude : latitude) * ((slip & 1) == 0 ? 1 : -1);
            if (Degrees.LATITUDE.holds(y)
                    && Degrees.LONGITUDE.holds(x)
                    && countries.at(y, x).filter(stated::contains).isPresent()) {
                return SLIPS.get(slip) + ": " + Text.plain(y) + ", " + Text.plain(x);
            }
        }
        return "";
    }

    /** A species lives in the sea if most of its records are off the land. */
    private IntPredicate marine(IntFunction<Boolean> atSea) {
        int[] wet = new int[species.codeCount()];
        int[] all = new int[species.codeCount()];
        IntStream.range(0, records.size()).filter(placed).forEach(row -> {
            all[species.code(row)]++;
            wet[species.code(row)] += atSea.apply(row) ? 1 : 0;
        });
        IntPredicate marine = code -> wet[code] >= FEWEST_MARINE_RECORDS && 2 * wet[code] > all[code];
        List<String> names = IntStream.range(0, wet.length)
                .filter(marine)
                .mapToObj(species::value)
                .filter(name -> !name.isEmpty())
                .toList();
        if (!names.isEmpty() && findings.wants(Check.SEA)) {
            run.warn("Most records of " + Text.some(names)
                    + " are at sea, which was taken as their home and not flagged.");
        }
        return row -> !species.isEmpty(row) && marine.test(species.code(row));
    }

    private void tdwg(Regions units) {
        IntFunction<String> found = bySite(row -> units.at(latitudes[row], longitudes[row])
                .or(() -> units.nearest(latitudes[row], longitudes[row], tolerance, code -> true))
                .orElse(""));
        IntFunction<String> stated = records.cells(Term.TDWG_LEVEL_4)
                .parsed(cell -> CellText.value(cell).toUpperCase(Locale.ROOT).replaceFirst("^TDWG:\\s*", ""));
        // A level 3 code is the first part of its units' codes.
        findings.test(Check.OUTSIDE_TDWG, placed.and(row -> !stated.apply(row).isEmpty()), row -> {
            Predicate<String> fits = code -> code.equals(stated.apply(row)) || code.startsWith(stated.apply(row) + "-");
            return !fits.test(found.apply(row))
                    && units.nearest(latitudes[row], longitudes[row], tolerance, fits)
                            .isEmpty();
        });
        findings.note(
                Term.TDWG_LEVEL_4.spelling(),
                TextColumn.of(
                        records.size(),
                        row -> stated.apply(row).isEmpty() && placed.test(row) ? found.apply(row) : stated.apply(row)));
    }

    private void masks() {
        int[] rows = Rows.where(records.size(), placed);
        BlockSampler sampler = new BlockSampler(Rows.select(latitudes, rows), Rows.select(longitudes, rows));
        boolean keepsZero = settings.get(ScreenSettings.MASK_KEEPS_ZERO);
        BitSet inside = new BitSet();
        for (Path file : settings.get(ScreenSettings.MASK_FILE)) {
            double[] values = new double[records.size()];
            Arrays.fill(values, Double.NaN);
            try (Raster mask = Raster.open(file.toAbsolutePath().toString())) {
                double[] sampled = sampler.containing(mask, 1, List.of());
                for (int i = 0; i < rows.length; i++) {
                    values[rows[i]] = sampled[i];
                    if (!Double.isNaN(sampled[i]) && (keepsZero || sampled[i] != 0)) {
                        inside.set(rows[i]);
                    }
                }
            }
            float[] shown = new float[values.length];
            IntStream.range(0, shown.length).forEach(row -> shown[row] = (float) values[row]);
            findings.note(findings.details().freeName(MASK_PREFIX + file.getFileName()), new Column.Floats(shown));
        }
        findings.test(Check.OUTSIDE_MASK, placed, row -> !inside.get(row));
    }

    private void near(Check check, Supplier<Landmarks> places, Setting<Double> reach) {
        if (findings.wants(check)) {
            Landmarks landmarks = places.get();
            double metres = 1000 * settings.get(reach);
            findings.test(
                    check, placed, bySite(row -> landmarks.anyWithin(latitudes[row], longitudes[row], metres))::apply);
        }
    }

    /** Works out a value for each place, on all cores. Only rows that are placed have one. */
    private <T> IntFunction<T> bySite(IntFunction<T> ofRow) {
        int[] firstRows = sites.firstRows();
        List<@Nullable T> values = new ArrayList<>(Collections.nCopies(firstRows.length, null));
        int workers = run.workers();
        Parallel.forEach(workers, workers, worker -> {
            for (int site = worker; site < firstRows.length; site += workers) {
                values.set(site, placed.test(firstRows[site]) ? ofRow.apply(firstRows[site]) : null);
            }
        });
        return row -> requireNonNull(values.get(sites.ofRow()[row]));
    }
}
