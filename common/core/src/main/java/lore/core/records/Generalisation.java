package lore.core.records;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.BadInputException;
import lore.core.Text;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.settings.ExportSettings;
import lore.core.settings.Setting;
import lore.core.settings.Settings;
import lore.core.table.Column;
import lore.core.table.Rows;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.core.taxa.TaxonSelection;

/**
 * Hides where sensitive taxa were found. A record is moved to the centre of a fixed grid cell, so that many records or
 * many runs cannot be averaged back to the site, as random jitter can. Any column may give a place away, so only the
 * {@link KeptColumns} keep a value, and only one of the kind that the column promises.
 */
public final class Generalisation {
    /** What a stage that calls {@link #of} has to declare. */
    public static final List<Setting<?>> SETTINGS =
            List.of(ExportSettings.GENERALIZE_KM, ExportSettings.SENSITIVE_TAXA);

    private static final double KM_PER_DEGREE = 111.195;

    /** Stands for an identifier that holds a place, since a record has to have one. */
    private static final String WITHHELD_ID = "withheld";

    private final double km;
    private final List<String> taxa;

    private Generalisation(double km, List<String> taxa) {
        this.km = km;
        this.taxa = taxa;
    }

    /** Changes nothing unless --generalize-km is given. */
    public static Generalisation of(Settings settings) {
        List<String> taxa = settings.get(ExportSettings.SENSITIVE_TAXA);
        if (!taxa.isEmpty() && !settings.isGiven(ExportSettings.GENERALIZE_KM)) {
            throw new BadInputException("--sensitive-taxa needs --generalize-km, to say how much to blur them.");
        }
        return new Generalisation(settings.find(ExportSettings.GENERALIZE_KM).orElse(0.0), taxa);
    }

    public boolean isOn() {
        return km > 0;
    }

    /** A sentence for a caption or a record. */
    public String statement() {
        return "Generalised to the centre of a " + Text.plain(km) + " km grid cell, with the locality withheld.";
    }

    /** Which records are blurred: those that are or might be of a sensitive taxon, and so those with no new name too. */
    public boolean[] covers(Table assignments) {
        boolean[] covered = new boolean[assignments.size()];
        if (!isOn() || taxa.isEmpty()) {
            Arrays.fill(covered, isOn());
            return covered;
        }
        TaxonSelection sensitive = TaxonSelection.of(taxa);
        List<TextColumn> names = Stream.of(
                        ResultColumns.FINAL_TAXON,
                        ResultColumns.SUGGESTED_NAMES,
                        ResultColumns.RUNNER_UP,
                        KeptColumns.PLAUSIBLE_TAXA)
                .filter(assignments::has)
                .map(assignments::text)
                .toList();
        requireKnown(sensitive, names, assignments);
        List<IntFunction<Boolean>> tests = names.stream()
                .map(column ->
                        column.parsed(label -> RangeLabels.taxa(label).stream().anyMatch(sensitive::matches)))
                .toList();
        TextColumn assigned = assignments.text(ResultColumns.FINAL_TAXON);
        for (int row = 0; row < covered.length; row++) {
            int record = row;
            covered[row] = assigned.isEmpty(row) || tests.stream().anyMatch(test -> test.apply(record));
        }
        return covered;
    }

    /** A misspelt name would leave its records exact, and nobody would notice. */
    private static void requireKnown(TaxonSelection sensitive, List<TextColumn> names, Table assignments) {
        SortedSet<String> known = new TreeSet<>();
        names.forEach(column -> column.counts().keySet().forEach(label -> known.addAll(RangeLabels.taxa(label))));
        assignments.names().stream()
                .filter(name -> name.startsWith(ResultColumns.PROBABILITY_PREFIX))
                .forEach(name -> known.add(name.substring(ResultColumns.PROBABILITY_PREFIX.length())
                        .replace('_', ' ')));
        for (String unknown : sensitive.unmatched(known)) {
            throw new BadInputException("--sensitive-taxa names " + unknown + ", which is none of the new taxa."
                    + Text.didYouMean(unknown, known));
        }
    }

    /** The same rows and columns, safe to share. The table has the record and result columns. */
    public Table apply(Table assignments) {
        if (!isOn()) {
            return assignments;
        }
        boolean[] covered = covers(assignments);
        TermColumns terms = TermColumns.of(assignments);
        KeptColumns kept = new KeptColumns(assignments, terms);
        Table blurred = assignments;
        for (String name : assignments.names()) {
            if (!kept.isResult(name)) {
                Column column = assignments.column(name);
                String standIn = name.equals(RecordColumns.ID) ? WITHHELD_ID : "";
                blurred = blurred.with(
                        name,
                        withheld(
                                column,
                                kept.kindOf(name)
                                        .map(kind -> notOfKind(column, kind, covered))
                                        .orElse(covered),
                                standIn));
            }
        }
        return withPositions(assignments, blurred, covered, terms);
    }

    private Table withPositions(Table exact, Table withheld, boolean[] covered, TermColumns terms) {
        double[] latitudes = exact.doubles(RecordColumns.LATITUDE).clone();
        double[] longitudes = exact.doubles(RecordColumns.LONGITUDE).clone();
        double[] radii = exact.has(RecordColumns.RADIUS)
                ? exact.doubles(RecordColumns.RADIUS).clone()
                : new double[covered.length];
        for (int row : Rows.where(covered.length, row -> covered[row])) {
            latitudes[row] = centre(latitudes[row], 180, km / KM_PER_DEGREE);
            longitudes[row] =
                    centre(longitudes[row], 360, km / KM_PER_DEGREE / Math.cos(Math.toRadians(latitudes[row])));
            // Rounded up to whole cells, since an exact radius can be the distance from a landmark.
            radii[row] = Math.rint(1000 * km * (1 + Math.ceil(radii[row] / (1000 * km))));
        }
        Map<String, IntFunction<String>> cells = new HashMap<>();
        terms.column(Term.LATITUDE).ifPresent(name -> cells.put(name, new Column.Doubles(latitudes)::text));
        terms.column(Term.LONGITUDE).ifPresent(name -> cells.put(name, new Column.Doubles(longitudes)::text));
        terms.column(Term.UNCERTAINTY).ifPresent(name -> cells.put(name, new Column.Doubles(radii)::text));
        terms.column(Term.GEODETIC_DATUM).ifPresent(name -> cells.put(name, row -> "WGS84"));
        cells.put(ResultColumns.REASON, row -> statement());
        Table blurred = withheld.with(RecordColumns.LATITUDE, latitudes).with(RecordColumns.LONGITUDE, longitudes);
        for (String name : cells.keySet().stream().filter(exact::has).toList()) {
            Column column = exact.column(name);
            IntFunction<String> cell = requireNonNull(cells.get(name));
            blurred = blurred.with(
                    name, TextColumn.of(covered.length, row -> covered[row] ? cell.apply(row) : column.text(row)));
        }
        return exact.has(RecordColumns.RADIUS) ? blurred.with(RecordColumns.RADIUS, radii) : blurred;
    }

    /** The middle of the cell that holds the angle, when a span about zero is cut into whole cells at least this wide. */
    private static double centre(double angle, double span, double leastWidth) {
        double cells = Math.max(1, Math.floor(span / leastWidth));
        double cell = Math.min(cells - 1, Math.floor((angle / span + 0.5) * cells));
        return Math.rint(((cell + 0.5) / cells - 0.5) * span * 1e5) / 1e5;
    }

    private static boolean[] notOfKind(Column column, ValueKind kind, boolean[] covered) {
        IntFunction<Boolean> accepted =
                column instanceof TextColumn text ? text.parsed(kind::accepts) : row -> kind.accepts(column.text(row));
        boolean[] refused = new boolean[covered.length];
        for (int row = 0; row < covered.length; row++) {
            refused[row] = covered[row] && !accepted.apply(row);
        }
        return refused;
    }

    private static Column withheld(Column column, boolean[] covered, String standIn) {
        if (IntStream.range(0, covered.length).noneMatch(row -> covered[row])) {
            return column;
        }
        if (column instanceof Column.Floats floats) {
            float[] values = floats.values().clone();
            IntStream.range(0, values.length).filter(row -> covered[row]).forEach(row -> values[row] = Float.NaN);
            return new Column.Floats(values);
        }
        if (column instanceof Column.Doubles doubles) {
            return new Column.Doubles(IntStream.range(0, covered.length)
                    .mapToDouble(row -> covered[row] ? Double.NaN : doubles.values()[row])
                    .toArray());
        }
        if (column instanceof Column.Blobs blobs) {
            return new Column.Blobs(IntStream.range(0, covered.length)
                    .mapToObj(row -> covered[row] ? new byte[0] : blobs.values()[row])
                    .toArray(byte[][]::new));
        }
        return column instanceof Column.Flags
                ? column
                : TextColumn.of(covered.length, row -> covered[row] ? standIn : column.text(row));
    }
}
