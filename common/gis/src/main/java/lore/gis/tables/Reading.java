package lore.gis.tables;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lore.core.Parallel;
import lore.core.input.CellText;
import lore.core.input.DateReader;
import lore.core.input.Degrees;
import lore.core.input.EventDate;
import lore.core.input.Numbers;
import lore.core.input.TableFile;
import lore.core.input.Term;
import lore.core.input.TermColumns;
import lore.core.settings.RecordSettings;
import lore.core.table.Table;
import lore.core.table.TextColumn;
import lore.gis.geodesy.Crs;
import lore.gis.tables.Rules.Rule;

/** LORE's reading of one file's records: names, places, dates and identifiers in one form. */
final class Reading {
    static final String FILE = "file";
    static final String LINE = "line";
    static final String ID = "id";
    static final String NAME = "name";
    static final String LATITUDE = "latitude";
    static final String LONGITUDE = "longitude";
    static final String UNCERTAINTY = "uncertainty";
    static final String DATE = "date";
    static final String DATE_STATUS = "dateStatus";
    static final String DAY_OF_YEAR = "dayOfYear";
    static final String COUNTRY_CODE = "countryCode";

    private static final Pattern UTM =
            Pattern.compile("(?i)(?:utm)?\\s*(?:zone)?\\s*([1-9]|[0-5]\\d|60)\\s*(N|S)(?:orth|outh)?");
    private static final Pattern LENGTH = Pattern.compile("(?i)(?:±|\\+/-|<|~)?\\s*(.*?)\\s*(km|ft|m|met(?:er|re)s?)?");

    private final TableFile file;
    private final TermColumns terms;
    private final int size;

    Reading(TableFile file, TermColumns terms) {
        this.file = file;
        this.terms = terms;
        this.size = file.table().size();
    }

    static Optional<Crs> crs(TableFile file, Rules rules) {
        return rules.last(RecordSettings.CRS, file.name())
                .filter(rule -> !file.table().notes().containsKey(LayerTables.IN_WGS84))
                .map(rule -> {
                    Matcher utm = UTM.matcher(rule.text());
                    return Crs.of(
                            utm.matches()
                                    ? "EPSG:"
                                            + ((utm.group(2).equalsIgnoreCase("N") ? 32600 : 32700)
                                                    + Integer.parseInt(utm.group(1)))
                                    : rule.text());
                });
    }

    Table table(Optional<Crs> crs, Optional<Rule> dateOrder) {
        Parallel.Pending<Table> dates = Parallel.start(() -> dates(dateOrder));
        boolean projected = crs.isPresent() && !crs.get().isGeographic();
        double[] y = projected
                ? Numbers.column(cells(Term.LATITUDE), List.of(cells(Term.LONGITUDE)))
                : Degrees.LATITUDE.column(cells(Term.LATITUDE));
        double[] x = projected
                ? Numbers.column(cells(Term.LONGITUDE), List.of(cells(Term.LATITUDE)))
                : Degrees.LONGITUDE.column(cells(Term.LONGITUDE));
        if (crs.isPresent() && !crs.get().isWgs84()) {
            crs.get().toWgs84(x, y);
            Arrays.setAll(x, row -> Degrees.rounded(x[row]));
            Arrays.setAll(y, row -> Degrees.rounded(y[row]));
        }
        for (int row = 0; row < size; row++) {
            if (!Degrees.LATITUDE.holds(y[row]) || !Degrees.LONGITUDE.holds(x[row])) {
                x[row] = Double.NaN;
                y[row] = Double.NaN;
            }
        }
        Table reading = Table.EMPTY
                .with(FILE, TextColumn.constant(file.name(), size))
                .with(LINE, file.lines())
                .with(NAME, names())
                .with(LATITUDE, y)
                .with(LONGITUDE, x)
                .with(UNCERTAINTY, uncertainties())
                .with(COUNTRY_CODE, countryCodes(y, x))
                .with(dates.get());
        return reading.with(ID, Identifiers.of(file, terms, reading));
    }

    private TextColumn cells(Term term) {
        return terms.cells(file.table(), term);
    }

    private IntFunction<String> values(Term term) {
        return cells(term).parsed(cell -> CellText.value(cell).replace('\u00A0', ' '));
    }

    /** The scientific name, or else one put together from its parts. */
    private TextColumn names() {
        IntFunction<String> whole = values(Term.SCIENTIFIC_NAME);
        IntFunction<String> verbatim = values(Term.VERBATIM_SCIENTIFIC_NAME);
        IntFunction<String> genus = values(Term.GENUS);
        IntFunction<String> species = values(Term.SPECIES);
        IntFunction<String> epithet = values(Term.SPECIFIC_EPITHET);
        IntFunction<String> lower = values(Term.INFRASPECIFIC_EPITHET);
        return TextColumn.of(size, row -> {
            if (!whole.apply(row).isEmpty()) {
                return whole.apply(row);
            }
            String second = species.apply(row).isEmpty() ? epithet.apply(row) : species.apply(row);
            if (second.isEmpty()) {
                return verbatim.apply(row).isEmpty() ? genus.apply(row) : verbatim.apply(row);
            }
            boolean binomial = genus.apply(row).isEmpty()
                    || (Character.isUpperCase(second.charAt(0)) && (second.contains(" ") || second.contains("_")));
            String name = binomial ? second : genus.apply(row) + " " + second;
            String third = lower.apply(row);
            return third.isEmpty() || name.endsWith(" " + third)
                    ? name
                    : third.startsWith(name) ? third : name + " " + third;
        });
    }

    private double[] uncertainties() {
        boolean decimalComma =
                Numbers.usesDecimalComma(List.of(cells(Term.UNCERTAINTY), cells(Term.LATITUDE), cells(Term.LONGITUDE)));
        return Numbers.each(cells(Term.UNCERTAINTY), cell -> {
            Matcher length = LENGTH.matcher(CellText.trim(cell));
            if (cell.length() > 40 || !length.matches()) {
                return Double.NaN;
            }
            double metres = Numbers.parse(length.group(1), decimalComma)
                    * ("km".equalsIgnoreCase(length.group(2))
                            ? 1000
                            : "ft".equalsIgnoreCase(length.group(2)) ? 0.3048 : 1);
            return metres >= 0 ? metres : Double.NaN;
        });
    }

    /** NA is Namibia, except in a file that writes NA for what is missing, and there only in Namibia's bounds. */
    private TextColumn countryCodes(double[] latitudes, double[] longitudes) {
        IntFunction<String> codes = cells(Term.COUNTRY_CODE).parsed(cell -> {
            String code = CellText.trim(cell).toUpperCase(Locale.ROOT);
            return code.equals("NA") || !CellText.value(code).isEmpty() ? code : "";
        });
        boolean saysNamibia =
                IntStream.range(0, size).anyMatch(row -> codes.apply(row).equals("NA"));
        boolean naIsMissing = saysNamibia
                && terms.asMap().keySet().stream()
                        .filter(term -> term != Term.COUNTRY_CODE && term != Term.COUNTRY)
                        .map(this::cells)
                        .anyMatch(cells -> IntStream.range(0, cells.codeCount())
                                .anyMatch(code -> cells.value(code).equals("NA")));
        IntPredicate inNamibia = row ->
                latitudes[row] > -29.1 && latitudes[row] < -16.8 && longitudes[row] > 11.5 && longitudes[row] < 25.4;
        return TextColumn.of(
                size,
                row -> naIsMissing && codes.apply(row).equals("NA") && !inNamibia.test(row) ? "" : codes.apply(row));
    }

    private Table dates(Optional<Rule> order) {
        TextColumn written = cells(Term.EVENT_DATE);
        IntFunction<EventDate> whole = written.parsed(
                new DateReader(order.map(Reading::order).orElseGet(() -> DateReader.orderOf(written)))::read);
        List<TextColumn> parts =
                Stream.of(Term.YEAR, Term.MONTH, Term.DAY).map(this::cells).toList();
        Map<List<Integer>, EventDate> byParts = new HashMap<>();
        EventDate[] dates = new EventDate[size];
        Arrays.setAll(dates, row -> {
            EventDate date = whole.apply(row);
            if (date.status() == EventDate.Status.IMPOSSIBLE || date.iso().length() >= 9) {
                return date;
            }
            EventDate fromParts = byParts.computeIfAbsent(
                    List.of(
                            parts.get(0).code(row),
                            parts.get(1).code(row),
                            parts.get(2).code(row)),
                    codes -> DateReader.read(
                            parts.get(0).text(row),
                            parts.get(1).text(row),
                            parts.get(2).text(row)));
            boolean saysMore = date.iso().isEmpty()
                    ? fromParts.iso().length() > 4
                    : fromParts.iso().startsWith(date.iso());
            return saysMore || date.status() == EventDate.Status.MISSING ? fromParts : date;
        });
        return Table.EMPTY
                .with(DATE, TextColumn.of(size, row -> dates[row].iso()))
                .with(
                        DATE_STATUS,
                        TextColumn.of(size, row -> dates[row].status().name()))
                .with(
                        DAY_OF_YEAR,
                        Stream.of(dates).mapToDouble(EventDate::dayOfYear).toArray());
    }

    private static DateReader.Order order(Rule rule) {
        return switch (CellText.key(rule.text())) {
            case "dayfirst", "dmy" -> DateReader.Order.DAY_FIRST;
            case "monthfirst", "mdy" -> DateReader.Order.MONTH_FIRST;
            default -> throw rule.refusal("must be day-first or month-first.");
        };
    }
}
